module SoldOut where

data Item = Item {label :: String, price :: Int, stock :: Int}
  deriving (Eq, Show)

-- | >>> soldOut [Item "nail" 3 40, Item "saw" 25 0, Item "glue" 7 2]
-- ["saw"]
-- >>> soldOut [Item "rope" 11 5, Item "axe" 60 1]
-- []
-- >>> soldOut [Item "pin" 1 0, Item "tape" 4 9, Item "vice" 33 0, Item "awl" 8 3]
-- ["pin","vice"]
soldOut :: [Item] -> [String]
soldOut items = _
