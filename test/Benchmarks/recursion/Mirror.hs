module Mirror where

import Prelude (Bool (..), Eq, Show)

data Tree a = Tip a | Fork (Tree a) (Tree a)
  deriving (Eq, Show)

-- | {@
--     mirror (Tip a1) = Tip a1
--     mirror (Fork (Fork (Tip a1) (Tip a2)) (Tip a3)) = Fork (Tip a3) (Fork (Tip a2) (Tip a1))
--     mirror (Fork (Tip a1) (Fork (Tip a2) (Tip a3))) = Fork (Fork (Tip a3) (Tip a2)) (Tip a1)
--   @}
mirror :: Tree a -> Tree a
mirror t = _
