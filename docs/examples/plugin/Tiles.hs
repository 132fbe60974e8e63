module Tiles where

-- | The price of a square floor.
-- {@
--     price 3 = 153
--     price 5 = 425
--     price 7 = 833
--     @@
--     ctx=((*))
-- @}
price :: Int -> Int
price side = _
