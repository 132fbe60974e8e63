-- A field with a forall is refined at a new rigid variable.
-- RUN: %{derive} --strategy=paper | FileCheck %s
-- RUN: %{derive} --strategy=enumerate-types | FileCheck %s
-- RUN: %{derive} --strategy=best-first | FileCheck %s
-- RUN: %{without} refine-poly --strategy=paper
{-# LANGUAGE RankNTypes #-}
module Church where

newtype Flip = Flip (forall x y. (x, y) -> (y, x))

-- | {@ @@ ctx=() @}
flipper :: Flip
flipper = _

-- CHECK:      refine-data: Flip
-- CHECK-NEXT:   refine-poly: {{.*}} :: forall x y. (x, y) -> (y, x)
-- CHECK-NEXT:     refine-lam:
