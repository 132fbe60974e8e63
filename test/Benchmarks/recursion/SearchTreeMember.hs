module SearchTreeMember where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

atMost :: Nat -> Nat -> Bool
atMost Z _ = True
atMost (S _) Z = False
atMost (S m) (S n) = atMost m n

same :: Nat -> Nat -> Bool
same Z Z = True
same (S m) (S n) = same m n
same _ _ = False

data Tree = Leaf | Node Tree Nat Tree
  deriving (Eq, Show)

-- | {@
--     member Z Leaf = False
--     member (S Z) (Node Leaf (S Z) Leaf) = True
--     member Z (Node Leaf (S Z) Leaf) = False
--     member (S (S Z)) (Node Leaf (S Z) Leaf) = False
--     member Z (Node (Node Leaf Z Leaf) (S (S Z)) Leaf) = True
--     member (S Z) (Node (Node Leaf Z Leaf) (S (S Z)) Leaf) = False
--     member (S (S Z)) (Node Leaf Z (Node Leaf (S (S Z)) Leaf)) = True
--     member (S Z) (Node Leaf Z (Node Leaf (S (S Z)) Leaf)) = False
--     member (S Z) (Node Leaf Z (Node (Node Leaf (S Z) Leaf) (S (S Z)) Leaf)) = True
--     member (S (S Z)) (Node (Node Leaf (S Z) Leaf) (S (S Z)) (Node Leaf (S (S (S Z))) Leaf)) = True
--     member (S Z) (Node (Node Leaf Z (Node Leaf (S Z) Leaf)) (S (S Z)) (Node Leaf (S (S (S Z))) Leaf)) = True
--     member (S (S (S Z))) (Node (Node Leaf Z Leaf) (S Z) (Node Leaf (S (S (S Z))) Leaf)) = True
--   @}
member :: Nat -> Tree -> Bool
member n t = _
