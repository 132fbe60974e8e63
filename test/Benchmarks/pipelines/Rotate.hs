module Rotate where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     rotate 1 [a1, a2, a3] = [a2, a3, a1]
--     rotate 3 [a1, a2, a3, a4, a5] = [a4, a5, a1, a2, a3]
--   @}
rotate :: Int -> [a] -> [a]
rotate n xs = _
