{-# LANGUAGE EmptyCase #-}

module Data.Void (Void, absurd, vacuous) where

data Void

absurd :: Void -> a
absurd impossible = case impossible of {}

vacuous :: Functor f => f Void -> f a
vacuous m = fmap absurd m

instance Eq Void where
  _ == _ = True

instance Ord Void where
  compare _ _ = EQ

instance Show Void where
  show = absurd

instance Semigroup Void where
  (<>) = const
