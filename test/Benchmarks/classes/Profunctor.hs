module Profunctor where

class Profunctor p where
  dimap :: (a -> b) -> (c -> d) -> p b c -> p a d

newtype Star f a b = Star { runStar :: a -> f b }

instance Functor f => Profunctor (Star f) where
  dimap before after s = _
