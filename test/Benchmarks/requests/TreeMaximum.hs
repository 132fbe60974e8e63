module TreeMaximum where

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

-- | >>> largest Leaf
-- 0
-- >>> largest (Node Leaf 6 Leaf)
-- 6
-- >>> largest (Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf))
-- 9
-- >>> largest (Node Leaf 5 (Node (Node Leaf 7 Leaf) 1 Leaf))
-- 7
-- >>> largest (Node (Node Leaf 12 Leaf) 3 (Node Leaf 8 Leaf))
-- 12
largest :: Tree Int -> Int
largest tree = _
