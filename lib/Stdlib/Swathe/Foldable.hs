{-# LANGUAGE NoImplicitPrelude #-}

-- | Folds and traversals. Most go through 'toList', which is free for lists.
module Swathe.Foldable where

import Swathe.Base
import Swathe.List
import Swathe.Monad
import Swathe.Prim

infix 4 `elem`, `notElem`

{-# PARTIAL foldr1, foldl1, maximum, minimum #-}

class Foldable t where
  fold :: Monoid m => t m -> m
  foldMap, foldMap' :: Monoid m => (a -> m) -> t a -> m
  foldr, foldr' :: (a -> b -> b) -> b -> t a -> b
  foldl, foldl' :: (b -> a -> b) -> b -> t a -> b
  foldr1, foldl1 :: (a -> a -> a) -> t a -> a
  toList :: t a -> [a]
  null :: t a -> Bool
  length :: t a -> Int
  elem :: Eq a => a -> t a -> Bool
  maximum, minimum :: Ord a => t a -> a
  sum, product :: Num a => t a -> a
  fold t = foldMap id t
  foldMap f t = foldr (\x rest -> f x <> rest) mempty t
  foldMap' f t = strictFoldlList (\acc x -> acc <> f x) mempty (toList t)
  foldr f end t = case foldMap (\x -> Steps (f x)) t of Steps run -> run end
  foldr' f end t = strictFoldlList (flip f) end (reverse (toList t))
  foldl f start t = foldlList f start (toList t)
  foldl' f start t = strictFoldlList f start (toList t)
  foldr1 f t = foldr1List f (toList t)
  foldl1 f t = foldl1List f (toList t)
  toList t = foldr (:) [] t
  null t = nullList (toList t)
  length t = lengthList (toList t)
  elem x t = elemList x (toList t)
  maximum t = strictFoldl1List max (toList t)
  minimum t = strictFoldl1List min (toList t)
  sum t = strictFoldlList (+) 0 (toList t)
  product t = strictFoldlList (*) 1 (toList t)

-- | Functions under composition, which turn 'foldMap' into 'foldr'.
newtype Steps a = Steps (a -> a)

instance Semigroup (Steps a) where
  Steps f <> Steps g = Steps (f . g)

instance Monoid (Steps a) where
  mempty = Steps id

class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f t = sequenceA (fmap f t)
  sequenceA t = traverse id t
  mapM = traverse
  sequence = sequenceA

concat :: Foldable t => t [a] -> [a]
concat t = concatList (toList t)

concatMap :: Foldable t => (a -> [b]) -> t a -> [b]
concatMap f t = concatMapList f (toList t)

and :: Foldable t => t Bool -> Bool
and t = allList id (toList t)

or :: Foldable t => t Bool -> Bool
or t = anyList id (toList t)

any :: Foldable t => (a -> Bool) -> t a -> Bool
any p t = anyList p (toList t)

all :: Foldable t => (a -> Bool) -> t a -> Bool
all p t = allList p (toList t)

notElem :: (Foldable t, Eq a) => a -> t a -> Bool
notElem x t = not (elem x t)

mapM_ :: (Foldable t, Monad m) => (a -> m b) -> t a -> m ()
mapM_ f t = foldr (\x rest -> f x >> rest) (return ()) t

sequence_ :: (Foldable t, Monad m) => t (m a) -> m ()
sequence_ t = foldr (>>) (return ()) t

instance Foldable [] where
  fold = mconcat
  foldr = foldrList
  foldl = foldlList
  foldl' = strictFoldlList
  foldr1 = foldr1List
  foldl1 = foldl1List
  toList = id
  null = nullList
  length = lengthList
  elem = elemList
  maximum [] = error "Prelude.maximum: empty list"
  maximum xs = strictFoldl1List max xs
  minimum [] = error "Prelude.minimum: empty list"
  minimum xs = strictFoldl1List min xs
  sum xs = strictFoldlList (+) 0 xs
  product xs = strictFoldlList (*) 1 xs

instance Traversable [] where
  traverse = traverseList

traverseList :: Applicative f => (a -> f b) -> [a] -> f [b]
traverseList _ [] = pure []
traverseList f (x : xs) = liftA2 (:) (f x) (traverseList f xs)

instance Foldable Maybe where
  foldMap f m = maybe mempty f m
  foldr _ end Nothing = end
  foldr f end (Just x) = f x end
  toList Nothing = []
  toList (Just x) = [x]

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = fmap Just (f x)

instance Foldable (Either e) where
  foldr _ end (Left _) = end
  foldr f end (Right x) = f x end

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = fmap Right (f x)

instance Foldable ((,) a) where
  foldr f end (_, x) = f x end

instance Traversable ((,) a) where
  traverse f (tag, x) = fmap (\y -> (tag, y)) (f x)
