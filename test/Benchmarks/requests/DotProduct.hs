module DotProduct where

-- | >>> dot [2,3] [10,100]
-- 320
-- >>> dot [1,4,7] [5,2,3]
-- 34
dot :: [Int] -> [Int] -> Int
dot xs ys = _
