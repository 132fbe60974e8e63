module Control.Applicative
  ( Applicative, Alternative, pure, (<*>), (<$>), (<|>), empty, liftA2, (*>), (<*), (<$)
  , optional, many, some, liftA3, liftA, (<**>), ZipList (..), Const (..), WrappedMonad (..)
  ) where

import Data.Functor.Const
import Swathe.Alternative
import Swathe.Monad (liftA2)

{-# INCOMPLETE #-}

infixl 4 <**>

optional :: Alternative f => f a -> f (Maybe a)
optional m = fmap Just m <|> pure Nothing

liftA :: Applicative f => (a -> b) -> f a -> f b
liftA f m = pure f <*> m

liftA3 :: Applicative f => (a -> b -> c -> d) -> f a -> f b -> f c -> f d
liftA3 f mx my mz = liftA2 f mx my <*> mz

(<**>) :: Applicative f => f a -> f (a -> b) -> f b
mx <**> mf = liftA2 (flip id) mx mf

newtype ZipList a = ZipList { getZipList :: [a] }
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

instance Applicative ZipList where
  pure x = ZipList (repeat x)
  ZipList fs <*> ZipList xs = ZipList (zipWith id fs xs)

instance Alternative ZipList where
  empty = ZipList []
  ZipList xs <|> ZipList ys = ZipList (xs ++ drop (length xs) ys)

newtype WrappedMonad m a = WrapMonad { unwrapMonad :: m a }

instance Monad m => Functor (WrappedMonad m) where
  fmap f m = m >>= pure . f

instance Monad m => Applicative (WrappedMonad m) where
  pure = WrapMonad . return
  mf <*> mx = mf >>= \f -> fmap f mx

instance Monad m => Monad (WrappedMonad m) where
  WrapMonad m >>= f = WrapMonad (m >>= unwrapMonad . f)
