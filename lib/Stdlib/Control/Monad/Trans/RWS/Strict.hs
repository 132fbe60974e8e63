{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.RWS.Strict
  ( RWS, ask, asks, local, tell, get, put, modify, gets, runRWS, evalRWS, execRWS, rws
  , RWST (..), evalRWST, execRWST, reader, writer, state, listen, listens, pass, censor
  , mapRWS, mapRWST, withRWS, withRWST
  ) where

import qualified Control.Monad.Cont.Class as Class
import qualified Control.Monad.Error.Class as Class
import Control.Monad.IO.Class
import qualified Control.Monad.RWS.Class as Class
import Control.Monad.Trans.Class
import Data.Functor.Identity
import Swathe.Alternative

{-# INCOMPLETE #-}

newtype RWST r w s m a = RWST { runRWST :: r -> s -> m (a, s, w) }

type RWS r w s = RWST r w s Identity

rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws f = RWST (\r s -> Identity (f r s))

runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS m r s = runIdentity (runRWST m r s)

evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS m r s = case runRWS m r s of (x, _, w) -> (x, w)

execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS m r s = case runRWS m r s of (_, end, w) -> (end, w)

evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST m r s = runRWST m r s >>= \(x, _, w) -> return (x, w)

execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST m r s = runRWST m r s >>= \(_, end, w) -> return (end, w)

mapRWS :: ((a, s, v) -> (b, s, w)) -> RWS r v s a -> RWS r w s b
mapRWS f = mapRWST (fmap f)

mapRWST :: (m (a, s, v) -> n (b, s, w)) -> RWST r v s m a -> RWST r w s n b
mapRWST f m = RWST (\r s -> f (runRWST m r s))

withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f m = RWST (\r s -> uncurry (runRWST m) (f r s))

ask :: (Monoid w, Monad m) => RWST r w s m r
ask = asks id

asks, reader :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
asks f = RWST (\r s -> return (f r, s, mempty))
reader = asks

local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f m = RWST (runRWST m . f)

writer :: Monad m => (a, w) -> RWST r w s m a
writer (x, w) = RWST (\_ s -> return (x, s, w))

tell :: Monad m => w -> RWST r w s m ()
tell w = writer ((), w)

listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen m = listens id m

listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\(x, s, w) -> ((x, f w), s, w)))

pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (fmap (\((x, f), s, w) -> (x, s, f w)))

censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor f = mapRWST (fmap (\(x, s, w) -> (x, s, f w)))

state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ s -> case step s of (x, next) -> return (x, next, mempty))

get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = state (\s -> (f s, s))

put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put s = modify (const s)

modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = state (\s -> ((), f s))

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (\(x, s, w) -> (f x, s, w)))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure x = asks (const x)
  mf <*> mx = mf >>= (`fmap` mx)

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  m >>= f = RWST $ \r s -> do
    (x, next, v) <- runRWST m r s
    (y, end, w) <- runRWST (f x) r next
    return (y, end, v <> w)

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  m <|> n = RWST (\r s -> mplus (runRWST m r s) (runRWST n r s))

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance Monoid w => MonadTrans (RWST r w s) where
  lift m = RWST (\_ s -> m >>= \x -> return (x, s, mempty))

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail = lift . fail

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance (Monoid w, Monad m) => Class.MonadReader r (RWST r w s m) where
  ask = ask
  local = local

instance (Monoid w, Monad m) => Class.MonadWriter w (RWST r w s m) where
  writer = writer
  listen = listen
  pass = pass

instance (Monoid w, Monad m) => Class.MonadState s (RWST r w s m) where
  state = state

instance (Monoid w, Monad m) => Class.MonadRWS r w s (RWST r w s m)

instance (Monoid w, Class.MonadError e m) => Class.MonadError e (RWST r w s m) where
  throwError = lift . Class.throwError
  catchError m handler =
    RWST (\r s -> Class.catchError (runRWST m r s) (\e -> runRWST (handler e) r s))

instance (Monoid w, Class.MonadCont m) => Class.MonadCont (RWST r w s m) where
  callCC f = RWST $ \r s -> Class.callCC $ \exit ->
    runRWST (f (\x -> RWST (\_ end -> exit (x, end, mempty)))) r s
