{-# LANGUAGE FlexibleInstances, FunctionalDependencies #-}

module Control.Monad.Writer.Class
  ( MonadWriter, tell, writer, listen, pass, censor, listens
  ) where

class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  writer :: (a, w) -> m a
  tell :: w -> m ()
  listen :: m a -> m (a, w)
  pass :: m (a, w -> w) -> m a
  writer entry = tell (snd entry) >> return (fst entry)
  tell w = writer ((), w)

censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor f m = pass (fmap (\x -> (x, f)) m)

listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f m = fmap (\ ~(x, w) -> (x, f w)) (listen m)

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(x, w) = (w, x)
  listen ~(w, x) = (w, (x, w))
  pass ~(w, (x, f)) = (f w, x)
