{-# LANGUAGE GeneralizedNewtypeDeriving #-}

module Data.Semigroup
  ( Semigroup, (<>), Min (..), Max (..), Sum (..), Product (..), Any (..), All (..)
  , First (..), Last (..), Endo (..), Dual (..), Arg (..), ArgMin, ArgMax
  , sconcat, stimes, mtimesDefault, stimesMonoid, stimesIdempotent, diff
  ) where

import Swathe.Monad (sconcat, stimes, stimesMonoid)
import Swathe.Wrappers

{-# INCOMPLETE #-}
{-# PARTIAL mtimesDefault, stimesIdempotent #-}

mtimesDefault :: (Integral b, Monoid a) => b -> a -> a
mtimesDefault = stimesMonoid

stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent n x = if n > 0 then x else error "stimesIdempotent: the count must be positive"

diff :: Semigroup m => m -> Endo m
diff x = Endo (x <>)

newtype Min a = Min { getMin :: a }
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Min a) where
  Min x <> Min y = Min (min x y)

instance (Ord a, Bounded a) => Monoid (Min a) where
  mempty = Min maxBound

newtype Max a = Max { getMax :: a }
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Foldable, Traversable)

instance Ord a => Semigroup (Max a) where
  Max x <> Max y = Max (max x y)

instance (Ord a, Bounded a) => Monoid (Max a) where
  mempty = Max minBound

newtype First a = First { getFirst :: a }
  deriving (Eq, Ord, Show, Bounded, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  x <> _ = x

newtype Last a = Last { getLast :: a }
  deriving (Eq, Ord, Show, Bounded, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  _ <> y = y

-- | Compared by its first field alone. Ties go to the left.
data Arg a b = Arg a b
  deriving (Show, Functor, Foldable, Traversable)

type ArgMin a b = Min (Arg a b)

type ArgMax a b = Max (Arg a b)

instance Eq a => Eq (Arg a b) where
  Arg x _ == Arg y _ = x == y

instance Ord a => Ord (Arg a b) where
  compare (Arg x _) (Arg y _) = compare x y
  max x y = if x >= y then x else y
