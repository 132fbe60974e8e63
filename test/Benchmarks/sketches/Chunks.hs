module Chunks where

-- | {@
--     chunks 2 [1, 2, 3, 4, 5] = [[1, 2], [3, 4], [5]]
--     chunks 3 [1, 2, 3, 4, 5, 6] = [[1, 2, 3], [4, 5, 6]]
--   @}
chunks :: Int -> [a] -> [[a]]
chunks n [] = _
chunks n xs = _ : chunks n rest
  where
    rest = drop n xs
