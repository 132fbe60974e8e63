{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT) where

import qualified Control.Monad.Cont.Class as Class
import qualified Control.Monad.Error.Class as Class
import Control.Monad.IO.Class
import qualified Control.Monad.Reader.Class as Class
import qualified Control.Monad.State.Class as Class
import Control.Monad.Trans.Class
import qualified Control.Monad.Writer.Class as Class
import Swathe.Alternative

{-# INCOMPLETE #-}

newtype IdentityT m a = IdentityT { runIdentityT :: m a }

mapIdentityT :: (m a -> n b) -> IdentityT m a -> IdentityT n b
mapIdentityT f (IdentityT m) = IdentityT (f m)

instance Functor m => Functor (IdentityT m) where
  fmap f = mapIdentityT (fmap f)

instance Applicative m => Applicative (IdentityT m) where
  pure x = IdentityT (pure x)
  IdentityT mf <*> IdentityT mx = IdentityT (mf <*> mx)

instance Monad m => Monad (IdentityT m) where
  IdentityT m >>= f = IdentityT (m >>= runIdentityT . f)

instance Alternative m => Alternative (IdentityT m) where
  empty = IdentityT empty
  IdentityT m <|> IdentityT n = IdentityT (m <|> n)

instance MonadPlus m => MonadPlus (IdentityT m)

instance MonadTrans IdentityT where
  lift = IdentityT

instance MonadFail m => MonadFail (IdentityT m) where
  fail = lift . fail

instance MonadIO m => MonadIO (IdentityT m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance Class.MonadState s m => Class.MonadState s (IdentityT m) where
  state = lift . Class.state

instance Class.MonadReader r m => Class.MonadReader r (IdentityT m) where
  ask = lift Class.ask
  local f = mapIdentityT (Class.local f)

instance Class.MonadWriter w m => Class.MonadWriter w (IdentityT m) where
  writer = lift . Class.writer
  listen = mapIdentityT Class.listen
  pass = mapIdentityT Class.pass

instance Class.MonadError e m => Class.MonadError e (IdentityT m) where
  throwError = lift . Class.throwError
  catchError (IdentityT m) handler = IdentityT (Class.catchError m (runIdentityT . handler))

instance Class.MonadCont m => Class.MonadCont (IdentityT m) where
  callCC f = IdentityT (Class.callCC (\exit -> runIdentityT (f (IdentityT . exit))))
