module ColumnSums where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     columnSums [[1, 2, 3], [10, 20, 30]] = [11, 22, 33]
--     columnSums [[1], [2], [4]] = [7]
--   @}
columnSums :: [[Int]] -> [Int]
columnSums rows = _
