module PowerOfTwo where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

plus :: Nat -> Nat -> Nat
plus Z n = n
plus (S m) n = S (plus m n)

-- | {@
--     twoTo Z = S Z
--     twoTo (S Z) = S (S Z)
--     twoTo (S (S Z)) = S (S (S (S Z)))
--     twoTo (S (S (S Z))) = S (S (S (S (S (S (S (S Z)))))))
--   @}
twoTo :: Nat -> Nat
twoTo n = _
