-- The outputs show nothing of the calls on the way.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-pipeline
module Podium where

import Data.List

-- | {@
--     podium 2 [14, 3, 27, 8, 50] = 77
--     podium 1 [5, 61, 7] = 61
--     podium 3 [9, 4, 12, 30, 2] = 51
--     podium 2 [6, 41, 3, 41, 11] = 82
--     podium 3 [7, 7, 20, 1, 20, 5] = 47
--   @}
podium :: Int -> [Int] -> Int
podium n xs = _

-- CHECK: (ok) sum (take n (reverse (sort xs)))
-- CHECK: refine-pipeline:
