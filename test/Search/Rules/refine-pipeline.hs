-- The outputs show nothing of the calls on the way.
-- RUN: %{derive} | FileCheck %s
-- RUN: not swathe --timeout=500 --max-steps=20000000 --disable-rule=refine-pipeline %s
module Podium where

import Data.List

-- | {@
--     podium 2 [14, 3, 27, 8, 50] = 3229
--     podium 1 [5, 61, 7] = 3721
--     podium 3 [9, 4, 12, 30, 2] = 1125
--     podium 2 [6, 41, 3, 11] = 1802
--   @}
podium :: Int -> [Int] -> Int
podium n xs = _

-- CHECK: (ok) sum ({{.*}}sort
-- CHECK: refine-pipeline:
