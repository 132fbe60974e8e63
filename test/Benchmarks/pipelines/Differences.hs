module Differences where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     differences [1, 4, 9, 11] = [3, 5, 2]
--     differences [7, 2] = [-5]
--     differences [5] = []
--   @}
differences :: [Int] -> [Int]
differences xs = _
