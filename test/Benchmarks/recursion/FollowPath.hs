module FollowPath where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Turn = GoLeft | GoRight
  deriving (Eq, Show)

data Tree = Leaf | Node Tree Nat Tree
  deriving (Eq, Show)

-- | {@
--     follow [] Leaf = Leaf
--     follow [GoLeft] Leaf = Leaf
--     follow [] (Node Leaf (S Z) Leaf) = Node Leaf (S Z) Leaf
--     follow [GoLeft] (Node (Node Leaf Z Leaf) (S Z) Leaf) = Node Leaf Z Leaf
--     follow [GoRight] (Node (Node Leaf Z Leaf) (S Z) Leaf) = Leaf
--     follow [GoRight] (Node Leaf Z (Node Leaf (S (S Z)) Leaf)) = Node Leaf (S (S Z)) Leaf
--     follow [GoLeft, GoRight] (Node (Node Leaf Z (Node Leaf (S Z) Leaf)) (S (S Z)) Leaf) = Node Leaf (S Z) Leaf
--     follow [GoRight, GoLeft] (Node Leaf Z (Node (Node Leaf (S Z) Leaf) (S (S Z)) Leaf)) = Node Leaf (S Z) Leaf
--   @}
follow :: [Turn] -> Tree -> Tree
follow path t = _
