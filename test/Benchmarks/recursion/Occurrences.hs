module Occurrences where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Seq = End | More Nat Seq
  deriving (Eq, Show)

same :: Nat -> Nat -> Bool
same Z Z = True
same (S m) (S n) = same m n
same _ _ = False

-- | {@
--     occurrences Z End = Z
--     occurrences Z (More Z End) = S Z
--     occurrences (S Z) (More Z End) = Z
--     occurrences Z (More (S Z) End) = Z
--     occurrences (S Z) (More (S Z) (More (S Z) End)) = S (S Z)
--     occurrences (S Z) (More Z (More (S Z) End)) = S Z
--     occurrences (S (S Z)) (More (S (S Z)) (More Z (More (S (S Z)) End))) = S (S Z)
--     occurrences (S (S Z)) (More (S Z) (More (S (S Z)) (More Z End))) = S Z
--     occurrences Z (More Z (More Z (More (S Z) (More Z End)))) = S (S (S Z))
--   @}
occurrences :: Nat -> Seq -> Nat
occurrences n xs = _
