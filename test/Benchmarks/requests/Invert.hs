module Invert where

import qualified Data.Map as Map

-- | >>> Map.toList (invert (Map.fromList [(1,'q'),(2,'c')]))
-- [('c',2),('q',1)]
-- >>> Map.toList (invert (Map.fromList [(7,'a')]))
-- [('a',7)]
invert :: Map.Map Int Char -> Map.Map Char Int
invert m = _
