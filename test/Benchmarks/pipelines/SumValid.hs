module SumValid where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     sumValid [Right 3, Left "x", Right 9] = (12, 1)
--     sumValid [Left "a", Left "b", Right 5, Left "c"] = (5, 3)
--   @}
sumValid :: [Either String Int] -> (Int, Int)
sumValid results = _
