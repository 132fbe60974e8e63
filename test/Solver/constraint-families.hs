-- RUN: swathe --strict %s | FileCheck %s
{-# LANGUAGE ConstraintKinds, DataKinds, GADTs, TypeFamilies, TypeOperators #-}
module ConstraintFamilies where

import Data.Kind

data HList (ts :: [Type]) where
  HNil :: HList '[]
  HCons :: t -> HList ts -> HList (t ': ts)

type family All (c :: Type -> Constraint) (ts :: [Type]) :: Constraint where
  All c '[] = ()
  All c (t ': ts) = (c t, All c ts)

-- The given reduces only under the pattern, and Eq comes from a superclass.
reflexive :: All Ord ts => HList ts -> [Bool]
reflexive HNil = []
reflexive (HCons x xs) = (x == x) : reflexive xs

-- | >>> showAll (HCons True (HCons 'x' HNil))
-- ["True","'x'"]
showAll :: All Show ts => HList ts -> [String]
showAll HNil = []
showAll (HCons x xs) = _ : showAll xs
-- CHECK: (ok) show x
