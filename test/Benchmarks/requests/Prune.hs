module Prune where

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

-- | >>> prune 0 (Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf))
-- Leaf
-- >>> prune 1 (Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf))
-- Node Leaf 9 Leaf
-- >>> prune 2 (Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf))
-- Node (Node Leaf 4 Leaf) 9 (Node Leaf 2 Leaf)
-- >>> prune 2 (Node Leaf 5 (Node (Node Leaf 7 Leaf) 1 Leaf))
-- Node Leaf 5 (Node Leaf 1 Leaf)
-- >>> prune 3 (Leaf :: Tree Int)
-- Leaf
prune :: Int -> Tree a -> Tree a
prune depth tree = _
