{-# LANGUAGE DataKinds, GADTs, KindSignatures, StandaloneDeriving #-}
module VecLast where

data Nat = Z | S Nat

data Vec (n :: Nat) a where
  Nil  :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a

infixr 5 :>

deriving instance Show a => Show (Vec n a)

-- | {@
--     final (a1 :> a2 :> a3 :> Nil) = a3
--   @}
final :: Vec ('S n) a -> a
final v = _
