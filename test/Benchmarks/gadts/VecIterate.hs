{-# LANGUAGE DataKinds, GADTs, KindSignatures, StandaloneDeriving #-}
module VecIterate where

data Nat = Z | S Nat

data Vec (n :: Nat) a where
  Nil  :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a

infixr 5 :>

deriving instance Show a => Show (Vec n a)

data Count (n :: Nat) where
  None :: Count 'Z
  More :: Count n -> Count ('S n)

-- | {@
--     orbit (More (More (More None))) (* 2) 3 = 3 :> (6 :> (12 :> Nil))
--   @}
orbit :: Count n -> (a -> a) -> a -> Vec n a
orbit count f x = _
