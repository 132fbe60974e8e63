module Data.Array
  ( Array, listArray, (!), elems, bounds, (//), array, accumArray, assocs, indices, accum
  , ixmap, module Data.Ix
  ) where

import Data.Ix
import Data.List (sortOn)
import Swathe.Show (showsConstructor)

{-# PARTIAL listArray, (!), (//), array, accumArray, accum, ixmap #-}

infixl 9 !, //

-- | The bounds, and a list whose spine is evaluated. Its elements are not, so
-- they may refer to each other.
type role Array nominal representational
data Array i e = Array !i !i ![e]
  deriving (Functor, Foldable)

instance (Ix i, Eq e) => Eq (Array i e) where
  a == b = if null a then null b else bounds a == bounds b && elems a == elems b

instance (Ix i, Ord e) => Ord (Array i e) where
  compare a b = compare (assocs a) (assocs b)

instance (Ix i, Show i, Show e) => Show (Array i e) where
  showsPrec context a =
    showsConstructor (context + 1) "array" [showsPrec 11 (bounds a), shows (assocs a)]

instance Ix i => Traversable (Array i) where
  traverse f a = fmap (listArray (bounds a)) (traverse f (elems a))

unset :: e
unset = errorWithoutStackTrace "(Array.!): undefined array element"

listArray :: Ix i => (i, i) -> [e] -> Array i e
listArray (low, high) xs = length items `seq` Array low high items
  where
    items = take (rangeSize (low, high)) (xs ++ repeat unset)

array :: Ix i => (i, i) -> [(i, e)] -> Array i e
array ends entries = listArray ends [] // entries

accumArray :: Ix i => (e -> a -> e) -> e -> (i, i) -> [(i, a)] -> Array i e
accumArray f start ends entries = accum f (listArray ends (repeat start)) entries

(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
a // entries = change (\_ new continue -> continue new) a entries

accum :: Ix i => (e -> a -> e) -> Array i e -> [(i, a)] -> Array i e
accum f a entries = change (\old x continue -> continue $! f old x) a entries

-- | Applies the entries in order. The function passes on the new element.
change :: Ix i => (e -> a -> (e -> [e]) -> [e]) -> Array i e -> [(i, a)] -> Array i e
change f a entries = placed `seq` listArray (bounds a) (go 0 (elems a) placed)
  where
    placed = sortOn fst [(index (bounds a) i, x) | (i, x) <- entries]
    go n (old : rest) pending@((place, x) : later)
      | place == n = f old x (\new -> go n (new : rest) later)
      | otherwise = old : go (n + 1) rest pending
    go _ rest _ = rest

ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap ends f a = listArray ends [a ! f i | i <- range ends]

(!) :: Ix i => Array i e -> i -> e
a ! i = elems a !! index (bounds a) i

bounds :: Array i e -> (i, i)
bounds (Array low high _) = (low, high)

elems :: Array i e -> [e]
elems (Array _ _ items) = items

indices :: Ix i => Array i e -> [i]
indices a = range (bounds a)

assocs :: Ix i => Array i e -> [(i, e)]
assocs a = zip (indices a) (elems a)
