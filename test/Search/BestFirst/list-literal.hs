-- A function of any container can be given a list that is written out.
-- RUN: swathe --timeout=120 %s | FileCheck %s
module Highest where

-- | {@ highest 4 9 = 9; highest 8 3 = 8; @@; ctx=(maximum) @}
highest :: Int -> Int -> Int
highest p q = _

-- CHECK: (ok) maximum [p, q]
