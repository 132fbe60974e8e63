module IsPrefix where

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
--     startsWith End End = True
--     startsWith End (More (S Z) End) = True
--     startsWith (More Z End) End = False
--     startsWith (More Z End) (More Z End) = True
--     startsWith (More Z End) (More (S Z) End) = False
--     startsWith (More (S Z) End) (More Z (More (S Z) End)) = False
--     startsWith (More (S Z) End) (More (S Z) (More Z End)) = True
--     startsWith (More (S Z) (More Z End)) (More (S Z) End) = False
--     startsWith (More (S Z) (More Z End)) (More (S Z) (More (S (S Z)) End)) = False
--     startsWith (More (S (S Z)) (More (S Z) End)) (More (S Z) (More (S Z) End)) = False
--     startsWith (More (S (S Z)) (More (S Z) End)) (More (S (S Z)) (More (S Z) (More Z End))) = True
--     startsWith (More Z (More (S Z) (More (S (S Z)) End))) (More Z (More (S Z) (More (S Z) End))) = False
--   @}
startsWith :: Seq -> Seq -> Bool
startsWith prefix xs = _
