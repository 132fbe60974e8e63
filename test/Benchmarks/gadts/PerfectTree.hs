{-# LANGUAGE DataKinds, GADTs, KindSignatures, StandaloneDeriving #-}
module PerfectTree where

data Nat = Z | S Nat

data Depth (n :: Nat) where
  Flat   :: Depth 'Z
  Deeper :: Depth n -> Depth ('S n)

data Perfect (n :: Nat) a where
  Leaf :: a -> Perfect 'Z a
  Fork :: Perfect n a -> Perfect n a -> Perfect ('S n) a

deriving instance Show a => Show (Perfect n a)

fill :: Depth n -> a -> Perfect n a
fill depth x = _
