{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.Maybe
  ( MaybeT (..), maybeToExceptT, exceptToMaybeT, mapMaybeT
  ) where

import qualified Control.Monad.Cont.Class as Class
import qualified Control.Monad.Error.Class as Class
import Control.Monad.IO.Class
import qualified Control.Monad.Reader.Class as Class
import qualified Control.Monad.State.Class as Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except
import qualified Control.Monad.Writer.Class as Class
import Swathe.Alternative

{-# INCOMPLETE #-}

newtype MaybeT m a = MaybeT { runMaybeT :: m (Maybe a) }

mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f (MaybeT m) = MaybeT (f m)

maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT e (MaybeT m) = ExceptT (fmap (maybe (Left e) Right) m)

exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT m) = MaybeT (fmap (either (const Nothing) Just) m)

instance Functor m => Functor (MaybeT m) where
  fmap f = mapMaybeT (fmap (fmap f))

instance Monad m => Applicative (MaybeT m) where
  pure x = MaybeT (return (Just x))
  mf <*> mx = mf >>= (`fmap` mx)

instance Monad m => Monad (MaybeT m) where
  MaybeT m >>= f = MaybeT (m >>= maybe (return Nothing) (runMaybeT . f))

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (return Nothing)
  MaybeT m <|> MaybeT n = MaybeT (m >>= maybe n (return . Just))

instance Monad m => MonadPlus (MaybeT m)

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance MonadTrans MaybeT where
  lift m = MaybeT (fmap Just m)

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance Class.MonadState s m => Class.MonadState s (MaybeT m) where
  state = lift . Class.state

instance Class.MonadReader r m => Class.MonadReader r (MaybeT m) where
  ask = lift Class.ask
  local f = mapMaybeT (Class.local f)

instance Class.MonadWriter w m => Class.MonadWriter w (MaybeT m) where
  writer = lift . Class.writer
  listen = mapMaybeT (fmap (\(result, w) -> fmap (\x -> (x, w)) result) . Class.listen)
  pass = mapMaybeT (Class.pass . fmap (\result -> (fmap fst result, maybe id snd result)))

instance Class.MonadError e m => Class.MonadError e (MaybeT m) where
  throwError = lift . Class.throwError
  catchError (MaybeT m) handler = MaybeT (Class.catchError m (runMaybeT . handler))

instance Class.MonadCont m => Class.MonadCont (MaybeT m) where
  callCC f = MaybeT (Class.callCC (\exit -> runMaybeT (f (MaybeT . exit . Just))))
