module Divisors where

-- | >>> divisors 12
-- [1,2,3,4,6,12]
-- >>> divisors 7
-- [1,7]
-- >>> divisors 9
-- [1,3,9]
divisors :: Int -> [Int]
divisors n = _
