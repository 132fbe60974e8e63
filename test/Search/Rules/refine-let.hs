-- A result with a name costs no more than a variable each time.
-- RUN: %{derive} --disable-rule=refine-pipeline | FileCheck %s
-- RUN: %{without} refine-let
module Spread where

-- | {@
--     spread [3, 1, 4, 1] [5, 9] = 12167
--     spread [2, 7] [1] = 1000
--     spread [1] [2, 2] = 125
--     @@
--     ctx=(sum, (++), (*))
--   @}
spread :: [Int] -> [Int] -> Int
spread xs ys = _

-- CHECK: (ok) let
-- CHECK: refine-let:
