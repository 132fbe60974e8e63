module CommonPrefix where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     commonPrefix "flower" "flown" = "flow"
--     commonPrefix "abxd" "abyd" = "ab"
--     commonPrefix "abc" "cab" = ""
--     commonPrefix "aab" "aba" = "a"
--   @}
commonPrefix :: Eq a => [a] -> [a] -> [a]
commonPrefix xs ys = _
