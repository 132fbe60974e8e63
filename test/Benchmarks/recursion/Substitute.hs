module Substitute where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Term = Hole | Lit Nat | Neg Term | Add Term Term
  deriving (Eq, Show)

-- | {@
--     plug (Lit (S Z)) Hole = Lit (S Z)
--     plug (Lit (S Z)) (Lit Z) = Lit Z
--     plug (Lit Z) (Neg Hole) = Neg (Lit Z)
--     plug (Neg Hole) (Add Hole (Lit (S (S Z)))) = Add (Neg Hole) (Lit (S (S Z)))
--     plug (Lit (S (S Z))) (Add (Lit Z) (Neg Hole)) = Add (Lit Z) (Neg (Lit (S (S Z))))
--     plug (Lit Z) (Neg (Add (Neg Hole) Hole)) = Neg (Add (Neg (Lit Z)) (Lit Z))
--   @}
plug :: Term -> Term -> Term
plug new t = _
