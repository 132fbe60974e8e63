module Duplicates where

import Data.List

-- | >>> repeated [1,2,2,3,3,3]
-- [2,3]
-- >>> repeated [5,6,7]
-- []
-- >>> repeated [4,4,9,8,8]
-- [4,8]
repeated :: [Int] -> [Int]
repeated xs = _
