module Cents where

-- | >>> cents 1 2 3
-- 180
-- >>> cents 4 0 7
-- 470
-- >>> cents 2 3 0
-- 275
-- >>> cents 0 1 1
-- 35
-- >>> cents 5 5 2
-- 645
cents :: Int -> Int -> Int -> Int
cents dollars quarters dimes = _
