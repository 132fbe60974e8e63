module FromDigits where

-- | {@
--     fromDigits 10 [4, 0, 7] = 407
--     fromDigits 2 [1, 1, 0, 1] = 13
--     fromDigits 8 [] = 0
--   @}
fromDigits :: Int -> [Int] -> Int
fromDigits base = foldl step _
  where
    step acc digit = _
