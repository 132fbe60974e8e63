module ReaderMonad where

newtype Reader r a = Reader { runReader :: r -> a }

instance Functor (Reader r) where
  fmap f m = _

instance Applicative (Reader r) where
  pure x = _
  mf <*> mx = _

instance Monad (Reader r) where
  m >>= k = _
