module Spread where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     spread [3, 10, 5] = 7
--     spread [4] = 0
--     spread [20, 6, 9, 2, 11] = 18
--   @}
spread :: [Int] -> Int
spread xs = _
