module Triangle where

-- | >>> triangle 1
-- 1
-- >>> triangle 4
-- 10
-- >>> triangle 7
-- 28
-- >>> triangle 10
-- 55
triangle :: Int -> Int
triangle n = _
