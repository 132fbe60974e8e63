module Halve where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

-- | {@
--     halve Z = Z
--     halve (S Z) = Z
--     halve (S (S Z)) = S Z
--     halve (S (S (S Z))) = S Z
--     halve (S (S (S (S Z)))) = S (S Z)
--     halve (S (S (S (S (S Z))))) = S (S Z)
--   @}
halve :: Nat -> Nat
halve n = _
