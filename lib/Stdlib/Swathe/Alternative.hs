-- | Applicatives and monads with failure and choice.
module Swathe.Alternative where

import Swathe.IO (unrunnable)
import Swathe.Monad (liftA2)

infixl 3 <|>

-- They loop for lists and Maybe, but are everyday vocabulary for parsers.
{-# PARTIAL some, many #-}

class Applicative f => Alternative f where
  empty :: f a
  (<|>) :: f a -> f a -> f a
  some, many :: f a -> f [a]
  some item = liftA2 (:) item (many item)
  many item = liftA2 (:) item (many item) <|> pure []

class (Alternative m, Monad m) => MonadPlus m where
  mzero :: m a
  mplus :: m a -> m a -> m a
  mzero = empty
  mplus = (<|>)

instance Alternative [] where
  empty = []
  (<|>) = (++)

instance MonadPlus []

instance Alternative Maybe where
  empty = Nothing
  Nothing <|> other = other
  found <|> _ = found

instance MonadPlus Maybe

instance Alternative IO where
  empty = unrunnable
  (<|>) = unrunnable

instance MonadPlus IO
