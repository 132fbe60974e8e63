module RemoveFirst where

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
--     remove Z End = End
--     remove Z (More Z End) = End
--     remove (S Z) (More Z End) = More Z End
--     remove Z (More (S Z) End) = More (S Z) End
--     remove (S Z) (More (S Z) (More (S Z) End)) = More (S Z) End
--     remove (S Z) (More Z (More (S Z) End)) = More Z End
--     remove (S (S Z)) (More (S (S Z)) (More Z (More (S (S Z)) End))) = More Z (More (S (S Z)) End)
--     remove (S (S Z)) (More (S Z) (More (S (S Z)) (More Z End))) = More (S Z) (More Z End)
--     remove Z (More (S Z) (More (S (S Z)) (More Z (More Z End)))) = More (S Z) (More (S (S Z)) (More Z End))
--   @}
remove :: Nat -> Seq -> Seq
remove n xs = _
