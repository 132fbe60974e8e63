{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.Writer.Strict
  ( Writer, tell, writer, listen, pass, censor, runWriter, execWriter, WriterT (..)
  , execWriterT, listens, mapWriter, mapWriterT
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
import Swathe.Monad (liftA2)

{-# INCOMPLETE #-}

newtype WriterT w m a = WriterT { runWriterT :: m (a, w) }

type Writer w = WriterT w Identity

writer :: Monad m => (a, w) -> WriterT w m a
writer entry = WriterT (return entry)

tell :: Monad m => w -> WriterT w m ()
tell w = writer ((), w)

listen :: Monad m => WriterT w m a -> WriterT w m (a, w)
listen m = listens id m

listens :: Monad m => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(x, w) -> ((x, f w), w)))

pass :: Monad m => WriterT w m (a, w -> w) -> WriterT w m a
pass = mapWriterT (fmap (\((x, f), w) -> (x, f w)))

censor :: Monad m => (w -> w) -> WriterT w m a -> WriterT w m a
censor f = mapWriterT (fmap (\(x, w) -> (x, f w)))

runWriter :: Writer w a -> (a, w)
runWriter m = runIdentity (runWriterT m)

execWriter :: Writer w a -> w
execWriter m = snd (runWriter m)

execWriterT :: Monad m => WriterT w m a -> m w
execWriterT m = runWriterT m >>= \(_, w) -> return w

mapWriter :: ((a, v) -> (b, w)) -> Writer v a -> Writer w b
mapWriter f = mapWriterT (fmap f)

mapWriterT :: (m (a, v) -> n (b, w)) -> WriterT v m a -> WriterT w n b
mapWriterT f m = WriterT (f (runWriterT m))

instance Functor m => Functor (WriterT w m) where
  fmap f = mapWriterT (fmap (\(x, w) -> (f x, w)))

instance (Monoid w, Applicative m) => Applicative (WriterT w m) where
  pure x = WriterT (pure (x, mempty))
  WriterT mf <*> WriterT mx = WriterT (liftA2 (\(f, v) (x, w) -> (f x, v <> w)) mf mx)

instance (Monoid w, Monad m) => Monad (WriterT w m) where
  WriterT m >>= f = WriterT (m >>= \(x, v) -> fmap (\(y, w) -> (y, v <> w)) (runWriterT (f x)))

instance (Monoid w, Alternative m) => Alternative (WriterT w m) where
  empty = WriterT empty
  WriterT m <|> WriterT n = WriterT (m <|> n)

instance (Monoid w, MonadPlus m) => MonadPlus (WriterT w m)

instance Monoid w => MonadTrans (WriterT w) where
  lift m = WriterT (m >>= \x -> return (x, mempty))

instance (Monoid w, MonadFail m) => MonadFail (WriterT w m) where
  fail = lift . fail

instance (Monoid w, MonadIO m) => MonadIO (WriterT w m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance (Monoid w, Monad m) => Class.MonadWriter w (WriterT w m) where
  writer = writer
  listen = listen
  pass = pass

instance (Monoid w, Class.MonadState s m) => Class.MonadState s (WriterT w m) where
  state = lift . Class.state

instance (Monoid w, Class.MonadReader r m) => Class.MonadReader r (WriterT w m) where
  ask = lift Class.ask
  local f = mapWriterT (Class.local f)

instance (Monoid w, Class.MonadError e m) => Class.MonadError e (WriterT w m) where
  throwError = lift . Class.throwError
  catchError (WriterT m) handler = WriterT (Class.catchError m (runWriterT . handler))

instance (Monoid w, Class.MonadCont m) => Class.MonadCont (WriterT w m) where
  callCC f = WriterT (Class.callCC (\exit -> runWriterT (f (\x -> WriterT (exit (x, mempty))))))
