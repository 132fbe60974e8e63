{-# LANGUAGE DataKinds, GADTs, KindSignatures, NoStarIsType, StandaloneDeriving, TypeOperators #-}
{-# OPTIONS_GHC -fplugin GHC.TypeLits.Normalise #-}
module SizedFlatten where

import GHC.TypeLits

data Queue (n :: Nat) a where
  Empty :: Queue 0 a
  Put   :: a -> Queue n a -> Queue (n + 1) a

deriving instance Show a => Show (Queue n a)

-- | {@
--     flatten (Put (a1, a2) (Put (a3, a4) Empty)) = Put a1 (Put a2 (Put a3 (Put a4 Empty)))
--   @}
flatten :: Queue n (a, a) -> Queue (2 * n) a
flatten q = _
