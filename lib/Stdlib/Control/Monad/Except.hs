{-# LANGUAGE FlexibleInstances, FunctionalDependencies, UndecidableInstances #-}

module Control.Monad.Except
  ( MonadError, throwError, catchError, liftEither, Except, runExcept, ExceptT (..)
  , runExceptT, withExceptT, mapExceptT
  , module Control.Monad
  , module Control.Monad.Trans
  ) where

import Control.Monad
import Control.Monad.Reader
import Control.Monad.State.Lazy
import Control.Monad.Trans
import Control.Monad.Writer
import Data.Functor.Identity

{-# INCOMPLETE #-}

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither result = either throwError return result

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

mapExceptT :: (m (Either d a) -> n (Either e b)) -> ExceptT d m a -> ExceptT e n b
mapExceptT f (ExceptT m) = ExceptT (f m)

withExceptT :: Functor m => (d -> e) -> ExceptT d m a -> ExceptT e m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

instance Functor m => Functor (ExceptT e m) where
  fmap f = mapExceptT (fmap (fmap f))

instance Monad m => Applicative (ExceptT e m) where
  pure = ExceptT . return . Right
  (<*>) = ap

instance Monad m => Monad (ExceptT e m) where
  ExceptT m >>= f = ExceptT (m >>= either (return . Left) (runExceptT . f))

instance MonadTrans (ExceptT e) where
  lift = ExceptT . liftM Right

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

instance MonadState s m => MonadState s (ExceptT e m) where
  state = lift . state

instance MonadReader r m => MonadReader r (ExceptT e m) where
  ask = lift ask
  local f = mapExceptT (local f)

instance MonadWriter w m => MonadWriter w (ExceptT e m) where
  writer = lift . writer
  listen = mapExceptT (liftM (\(result, w) -> fmap (\x -> (x, w)) result) . listen)
  pass = mapExceptT (pass . liftM (\result -> (fmap fst result, either (const id) snd result)))

instance Monad m => MonadError e (ExceptT e m) where
  throwError = ExceptT . return . Left
  catchError (ExceptT m) handler = ExceptT (m >>= either (runExceptT . handler) (return . Right))

instance MonadError e (Either e) where
  throwError = Left
  catchError result handler = either handler Right result

instance MonadError e m => MonadError e (StateT s m) where
  throwError = lift . throwError
  catchError m handler = StateT (\s -> catchError (runStateT m s) (\e -> runStateT (handler e) s))

instance MonadError e m => MonadError e (ReaderT r m) where
  throwError = lift . throwError
  catchError m handler = ReaderT (\r -> catchError (runReaderT m r) (\e -> runReaderT (handler e) r))

instance (Monoid w, MonadError e m) => MonadError e (WriterT w m) where
  throwError = lift . throwError
  catchError (WriterT m) handler = WriterT (catchError m (runWriterT . handler))
