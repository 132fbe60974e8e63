module LookupAll where

import Data.Maybe

-- | >>> lookupAll [('a',4),('b',9)] "bxab"
-- [9,4,9]
-- >>> lookupAll [('z',1)] "zz"
-- [1,1]
lookupAll :: [(Char, Int)] -> String -> [Int]
lookupAll table keys = _
