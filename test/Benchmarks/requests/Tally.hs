module Tally where

import qualified Data.Map as Map

-- | >>> tally "abaca"
-- [('a',3),('b',1),('c',1)]
-- >>> tally "zyz"
-- [('y',1),('z',2)]
tally :: [Char] -> [(Char, Int)]
tally xs = _
