{-# LANGUAGE GeneralizedNewtypeDeriving #-}

-- | The monoids that Data.Monoid and Data.Semigroup share.
module Swathe.Wrappers where

import Swathe.Monad (stimes, stimesMonoid)

newtype Sum a = Sum { getSum :: a }
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Sum a) where
  Sum x <> Sum y = Sum (x + y)
  stimes n (Sum x) = Sum (fromIntegral n * x)

instance Num a => Monoid (Sum a) where
  mempty = Sum 0

instance Applicative Sum where
  pure = Sum
  Sum f <*> Sum x = Sum (f x)

instance Monad Sum where
  Sum x >>= f = f x

newtype Product a = Product { getProduct :: a }
  deriving (Eq, Ord, Show, Bounded, Num, Functor, Foldable, Traversable)

instance Num a => Semigroup (Product a) where
  Product x <> Product y = Product (x * y)
  stimes = stimesMonoid

instance Num a => Monoid (Product a) where
  mempty = Product 1

instance Applicative Product where
  pure = Product
  Product f <*> Product x = Product (f x)

instance Monad Product where
  Product x >>= f = f x

newtype All = All { getAll :: Bool }
  deriving (Eq, Ord, Show, Bounded)

instance Semigroup All where
  All x <> All y = All (x && y)
  stimes = stimesMonoid

instance Monoid All where
  mempty = All True

newtype Any = Any { getAny :: Bool }
  deriving (Eq, Ord, Show, Bounded)

instance Semigroup Any where
  Any x <> Any y = Any (x || y)
  stimes = stimesMonoid

instance Monoid Any where
  mempty = Any False

newtype Dual a = Dual { getDual :: a }
  deriving (Eq, Ord, Show, Bounded, Functor, Foldable, Traversable)

instance Semigroup a => Semigroup (Dual a) where
  Dual x <> Dual y = Dual (y <> x)
  stimes n (Dual x) = Dual (stimes n x)

instance Monoid a => Monoid (Dual a) where
  mempty = Dual mempty

newtype Endo a = Endo { appEndo :: a -> a }

instance Semigroup (Endo a) where
  Endo f <> Endo g = Endo (f . g)
  stimes = stimesMonoid

instance Monoid (Endo a) where
  mempty = Endo id
