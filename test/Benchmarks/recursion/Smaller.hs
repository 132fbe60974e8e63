module Smaller where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

-- | {@
--     smaller Z Z = Z
--     smaller Z (S (S Z)) = Z
--     smaller (S Z) Z = Z
--     smaller (S Z) (S Z) = S Z
--     smaller (S Z) (S (S Z)) = S Z
--     smaller (S (S Z)) (S Z) = S Z
--     smaller (S (S (S Z))) (S (S Z)) = S (S Z)
--     smaller (S (S Z)) (S (S (S (S Z)))) = S (S Z)
--   @}
smaller :: Nat -> Nat -> Nat
smaller m n = _
