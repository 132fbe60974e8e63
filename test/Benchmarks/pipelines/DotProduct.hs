module DotProduct where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     dot [1, 2, 3] [4, 5, 6] = 32
--     dot [7] [3] = 21
--     dot [] [] = 0
--   @}
dot :: [Int] -> [Int] -> Int
dot xs ys = _
