{-# LANGUAGE GeneralizedNewtypeDeriving, PolyKinds #-}

module Data.Monoid
  ( Monoid, (<>), mempty, mconcat, mappend, Sum (..), Product (..), Any (..), All (..)
  , First (..), Last (..), Endo (..), Dual (..), Alt (..), Ap (..)
  ) where

import Swathe.Alternative
import Swathe.Monad (liftA2, stimes, stimesMonoid)
import Swathe.Wrappers

newtype First a = First { getFirst :: Maybe a }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

instance Semigroup (First a) where
  First x <> First y = First (x <|> y)
  stimes = stimesMonoid

instance Monoid (First a) where
  mempty = First Nothing

instance Applicative First where
  pure = First . Just
  First f <*> First x = First (f <*> x)

instance Monad First where
  First m >>= f = First (m >>= getFirst . f)

newtype Last a = Last { getLast :: Maybe a }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

instance Semigroup (Last a) where
  Last x <> Last y = Last (y <|> x)
  stimes = stimesMonoid

instance Monoid (Last a) where
  mempty = Last Nothing

instance Applicative Last where
  pure = Last . Just
  Last f <*> Last x = Last (f <*> x)

instance Monad Last where
  Last m >>= f = Last (m >>= getLast . f)

newtype Alt f a = Alt { getAlt :: f a }

instance Alternative f => Semigroup (Alt f a) where
  Alt x <> Alt y = Alt (x <|> y)

instance Alternative f => Monoid (Alt f a) where
  mempty = Alt empty

newtype Ap f a = Ap { getAp :: f a }

instance (Applicative f, Semigroup a) => Semigroup (Ap f a) where
  Ap x <> Ap y = Ap (liftA2 (<>) x y)

instance (Applicative f, Monoid a) => Monoid (Ap f a) where
  mempty = Ap (pure mempty)
