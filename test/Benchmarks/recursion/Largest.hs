module Largest where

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
--     largest End = Z
--     largest (More (S Z) End) = S Z
--     largest (More Z (More (S (S Z)) End)) = S (S Z)
--     largest (More (S (S Z)) (More (S Z) End)) = S (S Z)
--     largest (More (S Z) (More (S Z) End)) = S Z
--     largest (More (S Z) (More (S (S (S Z))) (More (S (S Z)) End))) = S (S (S Z))
--     largest (More (S Z) (More Z (More (S (S Z)) End))) = S (S Z)
--     largest (More (S (S (S Z))) (More Z (More (S Z) End))) = S (S (S Z))
--     largest (More (S (S Z)) (More (S Z) (More Z (More (S (S (S Z))) End)))) = S (S (S Z))
--   @}
largest :: Seq -> Nat
largest xs = _
