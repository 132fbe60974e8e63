module RunLengths where

import Data.List

-- | >>> runs "aaabcc"
-- [('a',3),('b',1),('c',2)]
-- >>> runs "xyyx"
-- [('x',1),('y',2),('x',1)]
runs :: String -> [(Char, Int)]
runs text = _
