-- The native solver does not search to the time limit for what it cannot check.
-- RUN: not swathe --solver=native --timeout=1000 %s 2>&1 | FileCheck %s
-- CHECK: in interleave: terms that need arithmetic were not tried
-- CHECK: this hole needs Z3 for its arithmetic: use --solver=auto
-- It still finds an answer that needs none, in a hole whose types have some.
-- RUN: swathe --solver=native --timeout=1000 --line=26 %s | grep -F '(?) Link x xs'

{-# LANGUAGE DataKinds, GADTs, KindSignatures, TypeOperators #-}
{-# OPTIONS_GHC -fplugin GHC.TypeLits.Normalise #-}
module Chains where

import GHC.TypeLits

data Chain (n :: Nat) a where
  End :: Chain 0 a
  Link :: a -> Chain n a -> Chain (n + 1) a

-- | {@
--     interleave (Link a1 End) (Link a2 End) = Link a1 (Link a2 End)
--   @}
interleave :: Chain n a -> Chain m a -> Chain (n + m) a
interleave xs ys = _

prepend :: a -> Chain (n + m) a -> Chain (n + m + 1) a
prepend x xs =
  _
