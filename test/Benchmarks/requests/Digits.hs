module Digits where

import Data.Char

-- | >>> digits 4071
-- [4,0,7,1]
-- >>> digits 58
-- [5,8]
-- >>> digits 3
-- [3]
digits :: Int -> [Int]
digits n = _
