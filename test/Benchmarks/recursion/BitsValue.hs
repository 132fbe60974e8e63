module BitsValue where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)

-- | The lowest bit comes first.
data Bits = Top | O Bits | I Bits
  deriving (Eq, Show)

-- | {@
--     value Top = Z
--     value (I Top) = S Z
--     value (O Top) = Z
--     value (O (I Top)) = S (S Z)
--     value (I (I Top)) = S (S (S Z))
--     value (O (O (I Top))) = S (S (S (S Z)))
--     value (I (O (I Top))) = S (S (S (S (S Z))))
--   @}
value :: Bits -> Nat
value bits = _
