module Interleave where

import Prelude (Bool (..), Eq, Show)

data Nat = Z | S Nat
  deriving (Eq, Show)

data Seq = End | More Nat Seq
  deriving (Eq, Show)

-- | {@
--     interleave End End = End
--     interleave End (More (S Z) End) = More (S Z) End
--     interleave (More (S (S Z)) End) End = More (S (S Z)) End
--     interleave (More Z End) (More (S Z) End) = More Z (More (S Z) End)
--     interleave (More Z (More (S (S Z)) End)) (More (S Z) End) = More Z (More (S Z) (More (S (S Z)) End))
--     interleave (More Z End) (More (S Z) (More (S (S Z)) End)) = More Z (More (S Z) (More (S (S Z)) End))
--     interleave (More Z (More (S Z) End)) (More (S (S Z)) (More (S (S (S Z))) End)) = More Z (More (S (S Z)) (More (S Z) (More (S (S (S Z))) End)))
--   @}
interleave :: Seq -> Seq -> Seq
interleave xs ys = _
