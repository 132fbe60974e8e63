-- Each side of the pairs is a goal of its own, or the front of an endless list.
-- RUN: %{derive} | FileCheck %s
module Ranks where

import Data.List

-- | {@
--     ranks [40, 10, 30] = [(1, 40), (2, 30), (3, 10)]
--     ranks [5, 9, 7, 8] = [(1, 9), (2, 8), (3, 7), (4, 5)]
--   @}
ranks :: [Int] -> [(Int, Int)]
ranks xs = _

-- CHECK: (ok) zip [1 ..] (reverse (sort xs))
-- CHECK: refine-zip:
