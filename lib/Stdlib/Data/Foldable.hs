module Data.Foldable
  ( Foldable, toList, fold, find, foldl', asum, traverse_, for_, maximumBy, minimumBy
  , length, null, elem, sum, product, foldr, foldl, foldMap, concat, concatMap
  , any, all, and, or, notElem, maximum, minimum, foldr1, foldl1
  , mapM_, forM_, sequenceA_, sequence_, foldlM, foldrM, msum, foldr', foldMap'
  ) where

import Swathe.Alternative
import Swathe.Foldable
import Swathe.Folds

asum :: (Foldable t, Alternative f) => t (f a) -> f a
asum t = foldr (<|>) empty t

msum :: (Foldable t, MonadPlus m) => t (m a) -> m a
msum = asum

traverse_ :: (Foldable t, Applicative f) => (a -> f b) -> t a -> f ()
traverse_ f t = foldr (\x rest -> f x *> rest) (pure ()) t

for_ :: (Foldable t, Applicative f) => t a -> (a -> f b) -> f ()
for_ t f = traverse_ f t

forM_ :: (Foldable t, Monad m) => t a -> (a -> m b) -> m ()
forM_ t f = mapM_ f t

sequenceA_ :: (Foldable t, Applicative f) => t (f a) -> f ()
sequenceA_ t = foldr (*>) (pure ()) t

foldlM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
foldlM f start t = go (toList t) start
  where
    go [] acc = return acc
    go (x : xs) acc = f acc x >>= go xs

foldrM :: (Foldable t, Monad m) => (a -> b -> m b) -> b -> t a -> m b
foldrM f end t = foldlM (flip f) end (reverse (toList t))
