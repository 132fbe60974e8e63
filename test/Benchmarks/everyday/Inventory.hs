module Inventory where

data Item = Item
  { label    :: String
  , price    :: Int
  , quantity :: Int
  }

-- | {@
--     stockValue [Item "nut" 3 10, Item "bolt" 7 2] = 44
--     stockValue [Item "saw" 25 3] = 75
--     stockValue [] = 0
--   @}
stockValue :: [Item] -> Int
stockValue items = _
