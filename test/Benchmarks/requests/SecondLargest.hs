module SecondLargest where

import Data.List

-- | >>> runnerUp [4,19,7,12]
-- 12
-- >>> runnerUp [30,2,8]
-- 8
-- >>> runnerUp [5,1,44,9,27]
-- 27
-- >>> runnerUp [6,3]
-- 3
runnerUp :: [Int] -> Int
runnerUp xs = _
