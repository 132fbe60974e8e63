{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.Cont
  ( Cont, cont, runCont, evalCont, callCC, ContT (..), evalContT, reset, shift, resetT
  , shiftT, mapCont, mapContT, withCont, withContT
  ) where

import qualified Control.Monad.Cont.Class as Class
import Control.Monad.IO.Class
import qualified Control.Monad.Reader.Class as Class
import qualified Control.Monad.State.Class as Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

{-# INCOMPLETE #-}

newtype ContT r m a = ContT { runContT :: (a -> m r) -> m r }

type Cont r = ContT r Identity

cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\k -> Identity (f (runIdentity . k)))

runCont :: Cont r a -> (a -> r) -> r
runCont m k = runIdentity (runContT m (Identity . k))

evalCont :: Cont r r -> r
evalCont m = runCont m id

evalContT :: Monad m => ContT r m r -> m r
evalContT m = runContT m return

callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC f = ContT (\k -> runContT (f (\x -> ContT (\_ -> k x))) k)

reset :: Cont r r -> Cont s r
reset = resetT

resetT :: Monad m => ContT r m r -> ContT s m r
resetT m = lift (evalContT m)

shift :: ((a -> r) -> Cont r r) -> Cont r a
shift f = cont (evalCont . f)

shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT f = ContT (evalContT . f)

mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont f = mapContT (fmap f)

mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f m = ContT (f . runContT m)

withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f m = cont (runCont m . f)

withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f m = ContT (runContT m . f)

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure x = ContT (\k -> k x)
  mf <*> mx = mf >>= (`fmap` mx)

instance Monad (ContT r m) where
  m >>= f = withContT (\k x -> runContT (f x) k) m

instance MonadTrans (ContT r) where
  lift m = ContT (m >>=)

instance MonadFail m => MonadFail (ContT r m) where
  fail = lift . fail

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance Class.MonadCont (ContT r m) where
  callCC = callCC

instance Class.MonadState s m => Class.MonadState s (ContT r m) where
  state = lift . Class.state

instance Class.MonadReader e m => Class.MonadReader e (ContT r m) where
  ask = lift Class.ask
  local f m =
    ContT (\k -> Class.ask >>= \e -> Class.local f (runContT m (Class.local (const e) . k)))
