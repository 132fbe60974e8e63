module Height where

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

-- | >>> height Leaf
-- 0
-- >>> height (Node Leaf 1 Leaf)
-- 1
-- >>> height (Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf))
-- 2
-- >>> height (Node Leaf 5 (Node (Node Leaf 7 Leaf) 1 Leaf))
-- 3
-- >>> height (Node (Node (Node Leaf 1 Leaf) 2 Leaf) 3 Leaf)
-- 3
height :: Tree a -> Int
height tree = _
