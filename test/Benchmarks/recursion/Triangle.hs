module Triangle where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)

-- | {@
--     triangle Z = Z
--     triangle (S Z) = S Z
--     triangle (S (S Z)) = S (S (S Z))
--     triangle (S (S (S Z))) = S (S (S (S (S (S Z)))))
--   @}
triangle :: Nat -> Nat
triangle n = _
