-- A branch whose equalities are inconsistent is left out.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=1 %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=1 %s | FileCheck %s
{-# LANGUAGE GADTs #-}
module Unbox where

data Box t a where
  Empty :: Box Int a
  Full :: (t ~ Bool) => a -> Box t a

unbox :: Box Bool a -> a
unbox b = _

-- CHECK:     (?) case b of Full [[X:[a-z]+]] -> [[X]]
-- CHECK-NOT: Empty
