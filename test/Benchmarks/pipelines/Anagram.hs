module Anagram where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     anagram "stop" "pots" = True
--     anagram "stop" "step" = False
--     anagram "aab" "abb" = False
--     anagram "ab" "abc" = False
--     anagram "abc" "ab" = False
--     anagram "cat" "act" = True
--     anagram "ab" "ba" = True
--   @}
anagram :: Ord a => [a] -> [a] -> Bool
anagram xs ys = _
