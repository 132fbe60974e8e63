{-# LANGUAGE DataKinds, GADTs, KindSignatures, NoStarIsType, StandaloneDeriving, TypeOperators #-}
{-# OPTIONS_GHC -fplugin GHC.TypeLits.Normalise #-}
module SizedSurround where

import GHC.TypeLits

data Stack (n :: Nat) a where
  Bottom :: Stack 0 a
  Push   :: a -> Stack n a -> Stack (n + 1) a

deriving instance Show a => Show (Stack n a)

-- | {@
--     underlay a1 (Push a2 (Push a3 Bottom)) = Push a2 (Push a3 (Push a1 (Push a1 Bottom)))
--   @}
underlay :: a -> Stack n a -> Stack (n + 2) a
underlay x stack = _
