module TopScores where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     topScores 2 [3, 9, 1, 7] = [9, 7]
--     topScores 3 [5, 2, 8, 6, 4] = [8, 6, 5]
--     topScores 1 [2, 4, 3] = [4]
--   @}
topScores :: Ord a => Int -> [a] -> [a]
topScores n xs = _
