{-# LANGUAGE PolyKinds #-}

module Data.Functor.Compose (Compose (..)) where

import Swathe.Alternative
import Swathe.Monad (liftA2)

infixr 9 `Compose`

newtype Compose f g a = Compose { getCompose :: f (g a) }

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose nested) = Compose (fmap (fmap f) nested)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose nested) = foldMap (foldMap f) nested

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose nested) = fmap Compose (traverse (traverse f) nested)

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure x = Compose (pure (pure x))
  Compose fs <*> Compose xs = Compose (liftA2 (<*>) fs xs)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose x <|> Compose y = Compose (x <|> y)
