module PairTraversable where

data Tagged t a = Untagged a | Tagged t a a
  deriving Show

visit :: Applicative f => (a -> f b) -> Tagged t a -> f (Tagged t b)
visit f x = _
