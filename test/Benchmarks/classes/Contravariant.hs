module Contravariant where

class Contravariant f where
  contramap :: (b -> a) -> f a -> f b

newtype Comparison a = Comparison { comparison :: a -> a -> Ordering }

instance Contravariant Comparison where
  contramap f c = _
