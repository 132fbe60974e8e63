{-# LANGUAGE GeneralizedNewtypeDeriving, PolyKinds #-}

module Data.Functor.Const (Const (..)) where

import Swathe.Show (showsConstructor)

newtype Const a b = Const { getConst :: a }
  deriving (Eq, Ord, Bounded, Semigroup, Monoid, Functor, Foldable, Traversable)

instance Show a => Show (Const a b) where
  showsPrec context (Const x) = showsConstructor context "Const" [showsPrec 11 x]

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
