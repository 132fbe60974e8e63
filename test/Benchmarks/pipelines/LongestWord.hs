module LongestWord where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     longestWord "a quick fox" = "quick"
--     longestWord "jumps at me" = "jumps"
--     longestWord "we go along" = "along"
--   @}
longestWord :: String -> String
longestWord s = _
