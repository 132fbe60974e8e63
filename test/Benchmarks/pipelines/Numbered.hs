module Numbered where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     numbered [a1, a2, a3] = [(1, a1), (2, a2), (3, a3)]
--   @}
numbered :: [a] -> [(Int, a)]
numbered xs = _
