module TotalOf where

import qualified Data.Map as Map

-- | >>> totalOf ["a","c"] (Map.fromList [("a",4),("b",30),("c",200)])
-- 204
-- >>> totalOf ["x","y","x"] (Map.fromList [("x",7),("z",50)])
-- 14
totalOf :: [String] -> Map.Map String Int -> Int
totalOf keys m = _
