{-# LANGUAGE DataKinds, GADTs, KindSignatures, StandaloneDeriving #-}
module OrderReflexive where

data Nat = Z | S Nat

data Count (n :: Nat) where
  None :: Count 'Z
  More :: Count n -> Count ('S n)

data AtMost (m :: Nat) (n :: Nat) where
  Base :: AtMost 'Z n
  Step :: AtMost m n -> AtMost ('S m) ('S n)

deriving instance Show (AtMost m n)

belowNext :: Count n -> AtMost n ('S n)
belowNext count = _
