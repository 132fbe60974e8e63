module Validation where

data Validation e a = Failure e | Success a
  deriving Show

instance Functor (Validation e) where
  fmap f v = _

instance Semigroup e => Applicative (Validation e) where
  pure x = _
  vf <*> vx = _
