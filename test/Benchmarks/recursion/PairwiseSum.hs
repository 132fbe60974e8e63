module PairwiseSum where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Seq = End | More Nat Seq
  deriving (Eq, Show)

plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)

-- | {@
--     addUp End End = End
--     addUp (More (S Z) End) End = End
--     addUp End (More (S Z) End) = End
--     addUp (More (S Z) End) (More (S (S Z)) End) = More (S (S (S Z))) End
--     addUp (More (S (S Z)) End) (More Z (More (S Z) End)) = More (S (S Z)) End
--     addUp (More Z (More (S Z) End)) (More (S Z) (More (S Z) End)) = More (S Z) (More (S (S Z)) End)
--     addUp (More (S Z) (More (S (S Z)) (More Z End))) (More (S Z) (More (S Z) End)) = More (S (S Z)) (More (S (S (S Z))) End)
--   @}
addUp :: Seq -> Seq -> Seq
addUp xs ys = _
