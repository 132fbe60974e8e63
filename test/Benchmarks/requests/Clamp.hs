module Clamp where

-- | >>> clamp 2 9 5
-- 5
-- >>> clamp 2 9 14
-- 9
-- >>> clamp 3 8 1
-- 3
-- >>> clamp 10 20 11
-- 11
clamp :: Int -> Int -> Int -> Int
clamp low high n = _
