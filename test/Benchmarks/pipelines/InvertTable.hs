module InvertTable where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     invert [(a1, b2), (a2, b3), (a3, b1)] = [(b1, a3), (b2, a1), (b3, a2)]
--     invert [(a1, b2), (a2, b1)] = [(b1, a2), (b2, a1)]
--   @}
invert :: Ord b => [(a, b)] -> [(b, a)]
invert table = _
