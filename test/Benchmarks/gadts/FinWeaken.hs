{-# LANGUAGE DataKinds, GADTs, KindSignatures, StandaloneDeriving #-}
module FinWeaken where

data Nat = Z | S Nat

data Fin (n :: Nat) where
  First :: Fin ('S n)
  Next  :: Fin n -> Fin ('S n)

deriving instance Show (Fin n)

-- | {@
--     weaken First = First
--     weaken (Next (Next First)) = Next (Next First)
--   @}
weaken :: Fin n -> Fin ('S n)
weaken i = _
