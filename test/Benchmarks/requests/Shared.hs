module Shared where

import qualified Data.Set as Set

-- | >>> Set.toList (shared [1,5,9,4] [4,2,5])
-- [4,5]
-- >>> Set.toList (shared [3,8] [8,7,6])
-- [8]
shared :: [Int] -> [Int] -> Set.Set Int
shared xs ys = _
