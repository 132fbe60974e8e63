module Deltas where

-- | >>> deltas [3,10,4,25]
-- [7,-6,21]
-- >>> deltas [7,9]
-- [2]
deltas :: [Int] -> [Int]
deltas xs = _
