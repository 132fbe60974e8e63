module Worth where

data Item = Item {label :: String, price :: Int, stock :: Int}
  deriving (Eq, Show)

-- | >>> worth [Item "nail" 3 40, Item "saw" 25 0, Item "glue" 7 2]
-- 134
-- >>> worth [Item "rope" 11 5, Item "axe" 60 1]
-- 115
-- >>> worth [Item "pin" 1 0, Item "tape" 4 9, Item "vice" 33 0, Item "awl" 8 3]
-- 60
worth :: [Item] -> Int
worth items = _
