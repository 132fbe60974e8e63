-- The main search does not find this before its partner has.
module Raced where

-- | {@
--     gap [14, 3, 27, 8, 50] = 47
--     gap [65, 161, 7] = 154
--     gap [19, 4, 12, 30] = 26
--     gap [41, 6, 77, 23, 90, 18] = 84
--   @}
gap :: [Int] -> Int
gap xs = _
