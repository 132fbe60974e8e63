{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}

module Control.Monad.Reader
  ( MonadReader, ask, asks, local, reader, Reader, runReader, ReaderT (..)
  , module Control.Monad
  , module Control.Monad.Trans
  , withReaderT, mapReaderT
  ) where

import Control.Monad
import Control.Monad.State.Lazy
import Control.Monad.Trans
import Data.Functor.Identity

{-# INCOMPLETE #-}

class Monad m => MonadReader r m | m -> r where
  ask :: m r
  local :: (r -> r) -> m a -> m a
  reader :: (r -> a) -> m a
  ask = reader id
  reader f = liftM f ask

asks :: MonadReader r m => (r -> a) -> m a
asks = reader

newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }

type Reader r = ReaderT r Identity

runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

withReaderT :: (s -> r) -> ReaderT r m a -> ReaderT s m a
withReaderT f m = ReaderT (runReaderT m . f)

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (f . runReaderT m)

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  mf <*> mx = ReaderT (\r -> runReaderT mf r <*> runReaderT mx r)

instance Monad m => Monad (ReaderT r m) where
  m >>= f = ReaderT (\r -> runReaderT m r >>= \x -> runReaderT (f x) r)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance MonadTrans (ReaderT r) where
  lift m = ReaderT (const m)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (ReaderT r m) where
  state = lift . state

instance Monad m => MonadReader r (ReaderT r m) where
  ask = ReaderT return
  local = withReaderT

instance MonadReader r ((->) r) where
  ask = id
  local f m = m . f

instance MonadReader r m => MonadReader r (StateT s m) where
  ask = lift ask
  local f = mapStateT (local f)
