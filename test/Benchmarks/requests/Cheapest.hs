module Cheapest where

import Data.List

data Item = Item {label :: String, price :: Int, stock :: Int}
  deriving (Eq, Show)

-- | >>> cheapest [Item "saw" 25 0, Item "nail" 3 40, Item "glue" 7 2]
-- "nail"
-- >>> cheapest [Item "rope" 11 1, Item "axe" 60 5]
-- "rope"
-- >>> cheapest [Item "tape" 4 9, Item "vice" 33 0, Item "pin" 1 3]
-- "pin"
cheapest :: [Item] -> String
cheapest items = _
