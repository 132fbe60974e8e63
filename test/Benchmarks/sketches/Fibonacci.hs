module Fibonacci where

-- | {@
--     fibonacci 0 = 0
--     fibonacci 1 = 1
--     fibonacci 6 = 8
--     fibonacci 10 = 55
--   @}
fibonacci :: Int -> Integer
fibonacci n = go n 0 1
  where
    go 0 a b = a
    go k a b = go (k - 1) _ _
