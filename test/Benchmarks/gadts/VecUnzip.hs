{-# LANGUAGE DataKinds, GADTs, KindSignatures, StandaloneDeriving #-}
module VecUnzip where

data Nat = Z | S Nat

data Vec (n :: Nat) a where
  Nil  :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a

infixr 5 :>

deriving instance Show a => Show (Vec n a)

firsts :: Vec n (a, b) -> Vec n a
firsts v = _
