module Leaves where

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

-- | >>> tips (Leaf :: Tree Int)
-- []
-- >>> tips (Node Leaf 1 Leaf)
-- [1]
-- >>> tips (Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf))
-- [4,2]
-- >>> tips (Node Leaf 5 (Node (Node Leaf 7 Leaf) 1 Leaf))
-- [7]
tips :: Tree a -> [a]
tips tree = _
