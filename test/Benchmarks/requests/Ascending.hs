module Ascending where

-- | >>> ascending [1,3,3,8]
-- True
-- >>> ascending [2,9,4]
-- False
-- >>> ascending [5,1]
-- False
-- >>> ascending [7]
-- True
-- >>> ascending [1,6,2,9]
-- False
-- >>> ascending [4,10,20]
-- True
ascending :: [Int] -> Bool
ascending xs = _
