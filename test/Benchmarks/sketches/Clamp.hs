module Clamp where

-- | {@
--     clamp 0 10 5 = 5
--     clamp 3 10 1 = 3
--     clamp 0 10 15 = 10
--     clamp 4 6 9 = 6
--     clamp 4 8 7 = 7
--   @}
clamp :: Ord a => a -> a -> a -> a
clamp low high x
  | x < low = _
  | _ = high
  | otherwise = _
