-- The outputs show nothing of the calls on the way.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-pipeline
module Spread where

import Data.List

-- | {@
--     spread [14, 3, 27, 8, 50] [6, 2, 9, 1, 4] = 141
--     spread [5, 61, 7] [10, 3, 20] = 110
--     spread [9, 4, 12, 30] [7, 33, 2, 5] = 95
--     spread [41, 6] [3, 11] = 76
--   @}
spread :: [Int] -> [Int] -> Int
spread xs ys = _

-- CHECK: (ok) maximum (zipWith (*) {{xs ys|ys xs}}) - sum xs
-- CHECK: refine-pipeline:
