module LookupAll where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     lookupAll [a3, a4, a1] [(a1, b1), (a2, b2), (a3, b3)] = [b3, b1]
--   @}
lookupAll :: Eq a => [a] -> [(a, b)] -> [b]
lookupAll keys table = _
