module Variables where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Seq = End | More Nat Seq
  deriving (Eq, Show)

append :: Seq -> Seq -> Seq
append End ys = ys
append (More x xs) ys = More x (append xs ys)

data Formula = Truth | Var Nat | Not Formula | And Formula Formula
  deriving (Eq, Show)

-- | {@
--     variables Truth = End
--     variables (Var (S Z)) = More (S Z) End
--     variables (Not (Var Z)) = More Z End
--     variables (Not Truth) = End
--     variables (And (Var Z) (Var (S Z))) = More Z (More (S Z) End)
--     variables (And Truth (Not (Var (S (S Z))))) = More (S (S Z)) End
--     variables (Not (And (And (Var (S (S Z))) (Var Z)) (Var (S Z)))) = More (S (S Z)) (More Z (More (S Z) End))
--   @}
variables :: Formula -> Seq
variables f = _
