module Prune where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Tree a = Leaf | Node (Tree a) a (Tree a)
  deriving (Eq, Show)

-- | {@
--     prune Z (Node Leaf a1 Leaf) = Leaf
--     prune (S Z) Leaf = Leaf
--     prune (S Z) (Node (Node Leaf a1 Leaf) a2 (Node Leaf a3 Leaf)) = Node Leaf a2 Leaf
--     prune (S (S Z)) (Node (Node (Node Leaf a1 Leaf) a2 Leaf) a3 (Node Leaf a4 (Node Leaf a5 Leaf))) = Node (Node Leaf a2 Leaf) a3 (Node Leaf a4 Leaf)
--     prune (S (S (S Z))) (Node Leaf a1 (Node (Node Leaf a2 Leaf) a3 Leaf)) = Node Leaf a1 (Node (Node Leaf a2 Leaf) a3 Leaf)
--   @}
prune :: Nat -> Tree a -> Tree a
prune depth t = _
