module Separate where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Seq = End | More Nat Seq
  deriving (Eq, Show)

-- | {@
--     separate Z End = End
--     separate Z (More (S Z) End) = More (S Z) End
--     separate (S (S Z)) (More Z End) = More Z End
--     separate Z (More (S Z) (More (S (S Z)) End)) = More (S Z) (More Z (More (S (S Z)) End))
--     separate (S Z) (More Z (More Z End)) = More Z (More (S Z) (More Z End))
--     separate (S (S (S Z))) (More Z (More (S Z) (More (S (S Z)) End))) = More Z (More (S (S (S Z))) (More (S Z) (More (S (S (S Z))) (More (S (S Z)) End))))
--   @}
separate :: Nat -> Seq -> Seq
separate n xs = _
