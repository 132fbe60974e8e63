module Ascending where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Seq = End | More Nat Seq
  deriving (Eq, Show)

atMost :: Nat -> Nat -> Bool
atMost Z _ = True
atMost (S _) Z = False
atMost (S m) (S n) = atMost m n

-- | {@
--     ascending End = True
--     ascending (More (S Z) End) = True
--     ascending (More Z (More (S Z) End)) = True
--     ascending (More (S Z) (More Z End)) = False
--     ascending (More (S Z) (More (S Z) End)) = True
--     ascending (More (S (S Z)) (More (S Z) End)) = False
--     ascending (More (S Z) (More (S (S Z)) End)) = True
--     ascending (More Z (More (S Z) (More (S (S Z)) End))) = True
--     ascending (More Z (More (S (S Z)) (More (S Z) End))) = False
--     ascending (More (S Z) (More Z (More (S (S Z)) End))) = False
--     ascending (More (S (S Z)) (More (S Z) (More (S Z) End))) = False
--     ascending (More Z (More (S Z) (More (S (S Z)) (More (S Z) End)))) = False
--   @}
ascending :: Seq -> Bool
ascending xs = _
