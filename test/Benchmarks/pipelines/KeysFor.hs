module KeysFor where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     keysFor b1 [(a1, b1), (a2, b2), (a3, b1)] = [a1, a3]
--     keysFor b2 [(a1, b1), (a2, b2), (a3, b3)] = [a2]
--   @}
keysFor :: Eq b => b -> [(a, b)] -> [a]
keysFor v table = _
