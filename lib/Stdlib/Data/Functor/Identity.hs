{-# LANGUAGE GeneralizedNewtypeDeriving #-}

module Data.Functor.Identity (Identity (..)) where

import Swathe.Show (showsConstructor)

newtype Identity a = Identity { runIdentity :: a }
  deriving (Eq, Ord, Bounded, Num, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Identity a) where
  showsPrec context (Identity x) = showsConstructor context "Identity" [showsPrec 11 x]

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)

instance Monad Identity where
  Identity x >>= f = f x
