-- | The folds that Data.List shares with Data.Foldable and Data.Traversable.
module Swathe.Folds (find, maximumBy, minimumBy, mapAccumL, mapAccumR) where

import Swathe.Foldable (toList)
import Swathe.List (foldl1List)

{-# PARTIAL maximumBy, minimumBy #-}

find :: Foldable t => (a -> Bool) -> t a -> Maybe a
find p t = case filter p (toList t) of
  [] -> Nothing
  x : _ -> Just x

maximumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
maximumBy order t = foldl1List (\best x -> case order best x of { GT -> best; _ -> x }) (toList t)

minimumBy :: Foldable t => (a -> a -> Ordering) -> t a -> a
minimumBy order t = foldl1List (\best x -> case order best x of { GT -> x; _ -> best }) (toList t)

-- | Threads a state rightwards if its argument is True, and leftwards if not.
newtype Threaded s a = Threaded (Bool -> s -> (s, a))

thread :: Threaded s a -> Bool -> s -> (s, a)
thread (Threaded run) = run

instance Functor (Threaded s) where
  fmap f m = Threaded (\rightwards s -> let (s', x) = thread m rightwards s in (s', f x))

instance Applicative (Threaded s) where
  pure x = Threaded (\_ s -> (s, x))
  mf <*> mx = Threaded (\rightwards s ->
    let (afterF, f) = thread mf rightwards (if rightwards then s else afterX)
        (afterX, x) = thread mx rightwards (if rightwards then afterF else s)
    in (if rightwards then afterX else afterF, f x))

mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumL f start t = thread (traverse (\x -> Threaded (\_ s -> f s x)) t) True start

mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
mapAccumR f start t = thread (traverse (\x -> Threaded (\_ s -> f s x)) t) False start
