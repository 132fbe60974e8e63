module SafeDivide where

-- | >>> safeDivide 17 5
-- Just 3
-- >>> safeDivide 9 0
-- Nothing
-- >>> safeDivide 40 4
-- Just 10
-- >>> safeDivide 0 3
-- Just 0
-- >>> safeDivide 2 0
-- Nothing
safeDivide :: Int -> Int -> Maybe Int
safeDivide a b = _
