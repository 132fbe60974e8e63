-- A field with a forall is refined at a new rigid variable.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
{-# LANGUAGE RankNTypes #-}
module Church where

newtype Flip = Flip (forall x y. (x, y) -> (y, x))

flipper :: Flip
flipper = _

-- CHECK:      refine-data: Flip
-- CHECK-NEXT:   refine-poly: {{.*}} :: forall x y. (x, y) -> (y, x)
-- CHECK-NEXT:     refine-lam:
