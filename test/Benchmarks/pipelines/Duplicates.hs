module Duplicates where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     hasDuplicates "abca" = True
--     hasDuplicates "abc" = False
--     hasDuplicates "xyyz" = True
--     hasDuplicates "" = False
--     hasDuplicates "dcba" = False
--     hasDuplicates "aa" = True
--     hasDuplicates "abcbd" = True
--     hasDuplicates "q" = False
--   @}
hasDuplicates :: Eq a => [a] -> Bool
hasDuplicates xs = _
