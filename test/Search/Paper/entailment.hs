-- To build a constructor its equalities must follow, not just be consistent.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=5 %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=5 %s | FileCheck %s
{-# LANGUAGE GADTs #-}
module Wrap where

data Cell a where
  Count :: Int -> Cell Int
  Blank :: Cell a

wrap :: Int -> Cell a
wrap n = _

-- CHECK-NOT: Count
-- CHECK:     (?) Blank
-- CHECK-NOT: Count
