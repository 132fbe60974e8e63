module RunningMax where

-- | >>> peaks [3,1,7,4,9,2]
-- [3,3,7,7,9,9]
-- >>> peaks [5,8,6]
-- [5,8,8]
peaks :: [Int] -> [Int]
peaks xs = _
