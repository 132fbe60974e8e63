module ExceptTransformer where

newtype ExceptT e m a = ExceptT { runExceptT :: m (Either e a) }

bind :: Monad m => ExceptT e m a -> (a -> ExceptT e m b) -> ExceptT e m b
bind m k = _
