module Divisors where

-- | {@
--     divisors 12 = [1, 2, 3, 4, 6, 12]
--     divisors 7 = [1, 7]
--     divisors 1 = [1]
--   @}
divisors :: Int -> [Int]
divisors n = [d | d <- [1 .. n], _]
