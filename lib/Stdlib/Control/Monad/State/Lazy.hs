{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses #-}

module Control.Monad.State.Lazy
  ( module Control.Monad.State.Class
  , State, runState, evalState, execState, StateT (..), evalStateT, execStateT
  , module Control.Monad
  , module Control.Monad.Trans
  , withState, withStateT, mapState, mapStateT, fix
  ) where

import Control.Monad
import Control.Monad.State.Class
import Control.Monad.Trans
import Data.Function (fix)
import Data.Functor.Identity
import Swathe.Alternative

{-# INCOMPLETE #-}

newtype StateT s m a = StateT { runStateT :: s -> m (a, s) }

type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f = mapStateT (fmap (\result -> (f (fst result), snd result)))

instance Monad m => Applicative (StateT s m) where
  pure x = StateT (\s -> return (x, s))
  (<*>) = ap

instance Monad m => Monad (StateT s m) where
  m >>= f = StateT (runStateT m >=> uncurry (runStateT . f))

instance MonadFail m => MonadFail (StateT s m) where
  fail = lift . fail

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (const mzero)
  m <|> n = StateT (\s -> mplus (runStateT m s) (runStateT n s))

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadTrans (StateT s) where
  lift m = StateT (\s -> liftM (\x -> (x, s)) m)

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

instance Monad m => MonadState s (StateT s m) where
  state step = StateT (return . step)

runState :: State s a -> s -> (a, s)
runState m s = runIdentity (runStateT m s)

evalState :: State s a -> s -> a
evalState m s = fst (runState m s)

execState :: State s a -> s -> s
execState m s = snd (runState m s)

evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT m s = liftM fst (runStateT m s)

execStateT :: Monad m => StateT s m a -> s -> m s
execStateT m s = liftM snd (runStateT m s)

withState :: (s -> s) -> State s a -> State s a
withState = withStateT

withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f m = StateT (runStateT m . f)

mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState f = mapStateT (fmap f)

mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f m = StateT (f . runStateT m)
