{-# LANGUAGE FlexibleInstances, MultiParamTypeClasses, UndecidableInstances #-}

module Control.Monad.Trans.Except
  ( Except, throwE, catchE, except, runExcept, ExceptT (..), runExceptT, withExcept
  , withExceptT, mapExcept, mapExceptT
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

newtype ExceptT e m a = ExceptT (m (Either e a))

type Except e = ExceptT e Identity

except :: Monad m => Either e a -> ExceptT e m a
except result = ExceptT (return result)

throwE :: Monad m => e -> ExceptT e m a
throwE e = except (Left e)

catchE :: Monad m => ExceptT d m a -> (d -> ExceptT e m a) -> ExceptT e m a
catchE (ExceptT m) handler = ExceptT (m >>= either (runExceptT . handler) (return . Right))

runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT m) = m

runExcept :: Except e a -> Either e a
runExcept m = runIdentity (runExceptT m)

mapExcept :: (Either d a -> Either e b) -> Except d a -> Except e b
mapExcept f = mapExceptT (fmap f)

mapExceptT :: (m (Either d a) -> n (Either e b)) -> ExceptT d m a -> ExceptT e n b
mapExceptT f (ExceptT m) = ExceptT (f m)

withExcept :: (d -> e) -> Except d a -> Except e a
withExcept = withExceptT

withExceptT :: Functor m => (d -> e) -> ExceptT d m a -> ExceptT e m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

instance Functor m => Functor (ExceptT e m) where
  fmap f = mapExceptT (fmap (fmap f))

instance Monad m => Applicative (ExceptT e m) where
  pure x = except (Right x)
  mf <*> mx = mf >>= (`fmap` mx)

instance Monad m => Monad (ExceptT e m) where
  ExceptT m >>= f = ExceptT (m >>= either (return . Left) (runExceptT . f))

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  m <|> n = catchE m (\e -> withExceptT (e <>) n)

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadTrans (ExceptT e) where
  lift m = ExceptT (fmap Right m)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = lift . fail

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

-- * The classes of mtl

instance Monad m => Class.MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance Class.MonadState s m => Class.MonadState s (ExceptT e m) where
  state = lift . Class.state

instance Class.MonadReader r m => Class.MonadReader r (ExceptT e m) where
  ask = lift Class.ask
  local f = mapExceptT (Class.local f)

instance Class.MonadWriter w m => Class.MonadWriter w (ExceptT e m) where
  writer = lift . Class.writer
  listen = mapExceptT (fmap (\(result, w) -> fmap (\x -> (x, w)) result) . Class.listen)
  pass =
    mapExceptT (Class.pass . fmap (\result -> (fmap fst result, either (const id) snd result)))

instance Class.MonadCont m => Class.MonadCont (ExceptT e m) where
  callCC f = ExceptT (Class.callCC (\exit -> runExceptT (f (ExceptT . exit . Right))))
