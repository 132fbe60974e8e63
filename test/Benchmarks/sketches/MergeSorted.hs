module MergeSorted where

-- | {@
--     merge [1, 4, 6] [2, 3, 7] = [1, 2, 3, 4, 6, 7]
--     merge [5] [] = [5]
--     merge [] [1, 2] = [1, 2]
--     merge [3, 8] [1] = [1, 3, 8]
--   @}
merge :: Ord a => [a] -> [a] -> [a]
merge [] ys = _
merge xs [] = xs
merge (x : xs) (y : ys)
  | _ = x : merge xs (y : ys)
  | otherwise = _
