{-# LANGUAGE FlexibleInstances, FunctionalDependencies #-}

module Control.Monad.Error.Class (MonadError, throwError, catchError, liftEither) where

{-# INCOMPLETE #-}

class Monad m => MonadError e m | m -> e where
  throwError :: e -> m a
  catchError :: m a -> (e -> m a) -> m a

liftEither :: MonadError e m => Either e a -> m a
liftEither result = either throwError return result

instance MonadError e (Either e) where
  throwError = Left
  catchError result handler = either handler Right result

instance MonadError () Maybe where
  throwError () = Nothing
  catchError result handler = maybe (handler ()) Just result
