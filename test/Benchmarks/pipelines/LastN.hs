module LastN where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     lastN 2 [a1, a2, a3, a4, a5] = [a4, a5]
--     lastN 3 [a1, a2, a3, a4] = [a2, a3, a4]
--     lastN 1 [a1, a2, a3] = [a3]
--   @}
lastN :: Int -> [a] -> [a]
lastN n xs = _
