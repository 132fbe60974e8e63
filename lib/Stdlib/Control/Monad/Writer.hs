{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}

module Control.Monad.Writer
  ( MonadWriter, tell, writer, listen, pass, censor, Writer, runWriter, execWriter
  , WriterT (..), execWriterT, mapWriterT
  , module Control.Monad
  , module Control.Monad.Trans
  , module Data.Monoid
  ) where

import Control.Monad
import Control.Monad.Reader
import Control.Monad.State.Lazy
import Control.Monad.Trans
import Data.Functor.Identity
import Data.Monoid
import Swathe.Monad (liftA2)

{-# INCOMPLETE #-}

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer entry = tell (snd entry) >> return (fst entry)
  tell w = writer ((), w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f m = pass (liftM (\x -> (x, f)) m)

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

type Writer w = WriterT w Identity

runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = liftM snd (runWriterT m)

mapWriterT :: (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f m = WriterT (f (runWriterT m))

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\ ~(x, w) -> (f x, w)))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT mf <*> WriterT mx = WriterT (liftA2 (\ ~(f, v) ~(x, w) -> (f x, v <> w)) mf mx)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  WriterT m >>= f = WriterT (m >>= \ ~(x, v) -> liftM (\ ~(y, w) -> (y, v <> w)) (runWriterT (f x)))

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (liftM (\x -> (x, mempty)) m)

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

instance (Monoid w, MonadState s m) => MonadState s (WriterT w m) where
  state = lift . state

instance (Monoid w, MonadReader r m) => MonadReader r (WriterT w m) where
  ask = lift ask
  local f = mapWriterT (local f)

instance (Monoid w, Monad m) => MonadWriter w (WriterT w m) where
  writer = WriterT . return
  listen = mapWriterT (liftM (\entry -> (entry, snd entry)))
  pass = mapWriterT (liftM (\ ~((x, f), w) -> (x, f w)))

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  writer = lift . writer
  listen = mapReaderT listen
  pass = mapReaderT pass

instance MonadWriter w m => MonadWriter w (StateT s m) where
  writer = lift . writer
  listen = mapStateT (liftM (\ ~((x, s), w) -> ((x, w), s)) . listen)
  pass = mapStateT (pass . liftM (\ ~((x, f), s) -> ((x, s), f)))
