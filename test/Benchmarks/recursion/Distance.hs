module Distance where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

-- | {@
--     distance Z Z = Z
--     distance Z (S (S Z)) = S (S Z)
--     distance (S Z) Z = S Z
--     distance (S (S (S Z))) Z = S (S (S Z))
--     distance (S Z) (S Z) = Z
--     distance (S Z) (S (S (S Z))) = S (S Z)
--     distance (S (S (S Z))) (S (S Z)) = S Z
--     distance (S (S Z)) (S (S Z)) = Z
--     distance (S (S (S (S Z)))) (S Z) = S (S (S Z))
--   @}
distance :: Nat -> Nat -> Nat
distance m n = _
