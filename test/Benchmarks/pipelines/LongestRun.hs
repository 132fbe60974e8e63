module LongestRun where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     longestRun "abbbcc" = 3
--     longestRun "aabaa" = 2
--     longestRun "xyz" = 1
--     longestRun "pqqqq" = 4
--   @}
longestRun :: Eq a => [a] -> Int
longestRun xs = _
