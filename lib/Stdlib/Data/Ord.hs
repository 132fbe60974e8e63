{-# LANGUAGE GeneralizedNewtypeDeriving #-}

module Data.Ord (comparing, Down (..), Ord (..), Ordering (..)) where

import Swathe.Read (readsApplied)
import Swathe.Show (showsConstructor)

comparing :: Ord a => (b -> a) -> b -> b -> Ordering
comparing key x y = compare (key x) (key y)

newtype Down a = Down { getDown :: a }
  deriving (Eq, Num, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Show a => Show (Down a) where
  showsPrec context (Down x) = showsConstructor context "Down" [showsPrec 11 x]

instance Read a => Read (Down a) where
  readsPrec = readsApplied "Down" Down

instance Applicative Down where
  pure = Down
  Down f <*> Down x = Down (f x)

instance Monad Down where
  Down x >>= f = f x
