{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.Reader
  ( Reader, ask, asks, local, reader, runReader, ReaderT (..), withReader, withReaderT
  , mapReader, mapReaderT
  ) where

import qualified Control.Monad.Cont.Class as Class
import qualified Control.Monad.Error.Class as Class
import Control.Monad.IO.Class
import qualified Control.Monad.Reader.Class as Class
import qualified Control.Monad.State.Class as Class
import Control.Monad.Trans.Class
import qualified Control.Monad.Writer.Class as Class
import Data.Functor.Identity
import Swathe.Alternative

{-# INCOMPLETE #-}

newtype ReaderT r m a = ReaderT { runReaderT :: r -> m a }

type Reader r = ReaderT r Identity

ask :: Monad m => ReaderT r m r
ask = ReaderT return

asks, reader :: Monad m => (r -> a) -> ReaderT r m a
asks f = ReaderT (return . f)
reader = asks

local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

runReader :: Reader r a -> r -> a
runReader m r = runIdentity (runReaderT m r)

withReader :: (s -> r) -> Reader r a -> Reader s a
withReader = withReaderT

withReaderT :: (s -> r) -> ReaderT r m a -> ReaderT s m a
withReaderT f m = ReaderT (runReaderT m . f)

mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f m = ReaderT (f . runReaderT m)

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure x = ReaderT (\_ -> pure x)
  mf <*> mx = ReaderT (\r -> runReaderT mf r <*> runReaderT mx r)

instance Monad m => Monad (ReaderT r m) where
  m >>= f = ReaderT (\r -> runReaderT m r >>= \x -> runReaderT (f x) r)

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (const empty)
  m <|> n = ReaderT (\r -> runReaderT m r <|> runReaderT n r)

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadTrans (ReaderT r) where
  lift m = ReaderT (const m)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance Monad m => Class.MonadReader r (ReaderT r m) where
  ask = ask
  local = local

instance Class.MonadState s m => Class.MonadState s (ReaderT r m) where
  state = lift . Class.state

instance Class.MonadWriter w m => Class.MonadWriter w (ReaderT r m) where
  writer = lift . Class.writer
  listen = mapReaderT Class.listen
  pass = mapReaderT Class.pass

instance Class.MonadError e m => Class.MonadError e (ReaderT r m) where
  throwError = lift . Class.throwError
  catchError m handler =
    ReaderT (\r -> Class.catchError (runReaderT m r) (\e -> runReaderT (handler e) r))

instance Class.MonadCont m => Class.MonadCont (ReaderT r m) where
  callCC f = ReaderT (\r -> Class.callCC (\exit -> runReaderT (f (lift . exit)) r))
