-- A branch whose equalities are inconsistent is left out.
-- RUN: %{derive} --strategy=paper | FileCheck %s
-- RUN: %{derive} --strategy=enumerate-types | FileCheck %s
-- RUN: %{derive} --strategy=best-first | FileCheck %s
-- RUN: %{without} refine-case
{-# LANGUAGE GADTs #-}
module Unbox where

data Box t a where
  Empty :: Box Int a
  Full :: (t ~ Bool) => a -> Box t a

unbox :: Box Bool a -> a
unbox b = _

-- CHECK:     (?) case b of Full [[X:[a-z]+]] -> [[X]]
-- CHECK-NOT: Empty
