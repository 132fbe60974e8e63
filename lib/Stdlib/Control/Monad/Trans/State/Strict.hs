{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.State.Strict
  ( State, get, put, modify, gets, state, modify', runState, evalState, execState
  , StateT (..), evalStateT, execStateT, withState, withStateT, mapState, mapStateT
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

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

type State s = StateT s Identity

state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT (return . step)

get :: Monad m => StateT s m s
get = state (\s -> (s, s))

gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\s -> (f s, s))

put :: Monad m => s -> StateT s m ()
put s = state (\_ -> ((), s))

modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\s -> ((), f s))
modify' f = get >>= \s -> put $! f s

runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)

evalState :: State s a -> s -> a
evalState m s = fst (runState m s)

execState :: State s a -> s -> s
execState m s = snd (runState m s)

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = runStateT m s >>= \(x, _) -> return x

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = runStateT m s >>= \(_, end) -> return end

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (runStateT m . f)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (f . runStateT m)

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\(x, s) -> (f x, s)))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  mf <*> mx = mf >>= (`fmap` mx)

instance Monad m => Monad (StateT s m) where
  m >>= f = StateT (\s -> runStateT m s >>= \(x, next) -> runStateT (f x) next)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (const mzero)
  m <|> n = StateT (\s -> mplus (runStateT m s) (runStateT n s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadTrans (StateT s) where
  lift m = StateT (\s -> m >>= \x -> return (x, s))

instance MonadFail m => MonadFail (StateT s m) where
  fail = lift . fail

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance Monad m => Class.MonadState s (StateT s m) where
  state = state

instance Class.MonadReader r m => Class.MonadReader r (StateT s m) where
  ask = lift Class.ask
  local f = mapStateT (Class.local f)

instance Class.MonadWriter w m => Class.MonadWriter w (StateT s m) where
  writer = lift . Class.writer
  listen = mapStateT (fmap (\((x, s), w) -> ((x, w), s)) . Class.listen)
  pass = mapStateT (Class.pass . fmap (\((x, f), s) -> ((x, s), f)))

instance Class.MonadError e m => Class.MonadError e (StateT s m) where
  throwError = lift . Class.throwError
  catchError m handler =
    StateT (\s -> Class.catchError (runStateT m s) (\e -> runStateT (handler e) s))

instance Class.MonadCont m => Class.MonadCont (StateT s m) where
  callCC f =
    StateT (\s -> Class.callCC (\exit -> runStateT (f (StateT . curry exit)) s))
