module RunningTotal where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Seq = End | More Nat Seq
  deriving (Eq, Show)

plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)

-- | {@
--     totals Z End = End
--     totals (S (S Z)) End = End
--     totals Z (More (S Z) End) = More (S Z) End
--     totals (S Z) (More (S (S Z)) End) = More (S (S (S Z))) End
--     totals Z (More (S Z) (More (S Z) End)) = More (S Z) (More (S (S Z)) End)
--     totals (S Z) (More Z (More (S (S Z)) End)) = More (S Z) (More (S (S (S Z))) End)
--     totals (S Z) (More (S Z) (More Z (More (S (S Z)) End))) = More (S (S Z)) (More (S (S Z)) (More (S (S (S (S Z)))) End))
--   @}
totals :: Nat -> Seq -> Seq
totals start xs = _
