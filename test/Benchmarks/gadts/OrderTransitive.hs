{-# LANGUAGE DataKinds, GADTs, KindSignatures, StandaloneDeriving #-}
module OrderTransitive where

data Nat = Z | S Nat

data AtMost (m :: Nat) (n :: Nat) where
  Base :: AtMost 'Z n
  Step :: AtMost m n -> AtMost ('S m) ('S n)

deriving instance Show (AtMost m n)

chain :: AtMost a b -> AtMost b c -> AtMost a c
chain p q = _
