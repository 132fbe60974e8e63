module Restock where

data Item = Item {label :: String, price :: Int, stock :: Int}
  deriving (Eq, Show)

-- | >>> restock 5 (Item "saw" 25 2)
-- Item {label = "saw", price = 25, stock = 7}
-- >>> restock 30 (Item "pin" 1 11)
-- Item {label = "pin", price = 1, stock = 41}
restock :: Int -> Item -> Item
restock n item = _
