{-# LANGUAGE NoImplicitPrelude #-}

-- | Monoids, functors and monads.
module Swathe.Monad where

import Swathe.Base
import Swathe.List
import Swathe.Number
import Swathe.Prim

infixr 6 <>
infixl 4 <$>, <$, <*>, *>, <*
infixl 1 >>=, >>
infixr 1 =<<

{-# PARTIAL stimes, stimesMonoid #-}

class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (x :| xs) = foldr1List (<>) (x : xs)
  stimes n x
    | n > 0 = combineCopies (<>) (toInteger n) x
    | otherwise = error "stimes: the count must be positive"

class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat xs = foldrList (<>) mempty xs

-- | 'stimes' that also accepts a count of zero.
stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid n x = case compare n 0 of
  LT -> error "stimes: negative count"
  EQ -> mempty
  GT -> combineCopies (<>) (toInteger n) x

class Functor f where
  fmap :: (a -> b) -> f a -> f b
  (<$) :: a -> f b -> f a
  x <$ m = fmap (\_ -> x) m

class Functor f => Applicative f where
  pure :: a -> f a
  (<*>) :: f (a -> b) -> f a -> f b
  liftA2 :: (a -> b -> c) -> f a -> f b -> f c
  (*>) :: f a -> f b -> f b
  (<*) :: f a -> f b -> f a
  mf <*> mx = liftA2 id mf mx
  liftA2 f mx my = fmap f mx <*> my
  mx *> my = (id <$ mx) <*> my
  mx <* my = liftA2 const mx my

class Applicative m => Monad m where
  (>>=) :: m a -> (a -> m b) -> m b
  (>>) :: m a -> m b -> m b
  return :: a -> m a
  mx >> my = mx >>= \_ -> my
  return = pure

class Monad m => MonadFail m where
  fail :: String -> m a

(<$>) :: Functor f => (a -> b) -> f a -> f b
(<$>) = fmap

(=<<) :: Monad m => (a -> m b) -> m a -> m b
f =<< m = m >>= f

-- * Lists

instance Semigroup [a] where
  (<>) = (++)
  stimes = stimesMonoid

instance Monoid [a] where
  mempty = []
  mappend = (++)
  mconcat = concatList

instance Functor [] where
  fmap = map

instance Applicative [] where
  pure x = [x]
  fs <*> xs = concatMapList (\f -> map f xs) fs
  (*>) = (>>)

instance Monad [] where
  [] >>= _ = []
  (x : xs) >>= f = f x ++ concatMapList f xs

instance MonadFail [] where
  fail _ = []

-- * Maybe

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> my = my
  mx <> Nothing = mx
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes n mx = stimesMonoid n mx

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Functor Maybe where
  fmap _ Nothing = Nothing
  fmap f (Just x) = Just (f x)

instance Applicative Maybe where
  pure = Just
  Just f <*> Just x = Just (f x)
  _ <*> _ = Nothing
  liftA2 f (Just x) (Just y) = Just (f x y)
  liftA2 _ _ _ = Nothing
  (*>) = (>>)

instance Monad Maybe where
  Nothing >>= _ = Nothing
  Just x >>= f = f x
  Nothing >> _ = Nothing
  Just _ >> my = my

instance MonadFail Maybe where
  fail _ = Nothing

-- * Either

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Functor (Either e) where
  fmap _ (Left e) = Left e
  fmap f (Right x) = Right (f x)

instance Applicative (Either e) where
  pure = Right
  Left e <*> _ = Left e
  Right f <*> mx = fmap f mx

instance Monad (Either e) where
  Left e >>= _ = Left e
  Right x >>= f = f x

-- * Functions

instance Semigroup b => Semigroup (a -> b) where
  (<>) f g x = f x <> g x
  stimes n f x = stimes n (f x)

instance Monoid b => Monoid (a -> b) where
  mempty _ = mempty

instance Functor ((->) r) where
  fmap = (.)

instance Applicative ((->) r) where
  pure = const
  (<*>) f g r = f r (g r)

instance Monad ((->) r) where
  (>>=) g f r = f (g r) r

-- * Tuples and Ordering

instance Semigroup () where
  _ <> _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a1, b1) <> (a2, b2) = (a1 <> a2, b1 <> b2)
  stimes n (a, b) = (stimes n a, stimes n b)

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a1, b1, c1) <> (a2, b2, c2) = (a1 <> a2, b1 <> b2, c1 <> c2)
  stimes n (a, b, c) = (stimes n a, stimes n b, stimes n c)

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance Functor ((,) a) where
  fmap f (tag, x) = (tag, f x)

instance Monoid a => Applicative ((,) a) where
  pure x = (mempty, x)
  (before, f) <*> (after, x) = (before <> after, f x)

instance Monoid a => Monad ((,) a) where
  (before, x) >>= f = case f x of (after, y) -> (before <> after, y)

instance Functor ((,,) a b) where
  fmap f (a, b, x) = (a, b, f x)

instance Semigroup Ordering where
  (<>) = thenCompare
  stimes = stimesMonoid

instance Monoid Ordering where
  mempty = EQ
