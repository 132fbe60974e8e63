-- A match on a proof stays only if the answer needs it.
-- RUN: swathe --timeout=120 --emit=module %s | FileCheck %s --match-full-lines
{-# LANGUAGE GADTs, TypeOperators #-}
module Proofs where

import Data.Type.Equality ((:~:) (Refl))

keep :: a :~: b -> c -> c
keep proof x = _
-- CHECK: keep proof x = x

convert :: a :~: b -> a -> b
convert proof x = _
-- CHECK: convert proof x = case proof of Refl -> x
