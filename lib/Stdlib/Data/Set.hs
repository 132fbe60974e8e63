module Data.Set
  ( Set, fromList, toList, empty, singleton, insert, member, size, union, difference
  , intersection, delete, map, filter, null, notMember, isSubsetOf, unions, partition, foldr
  , foldl, elems, toAscList, toDescList, lookupMin, lookupMax, findMin, findMax, deleteMin
  , deleteMax, minView, maxView, disjoint, isProperSubsetOf, (\\), split, lookupLT, lookupGT
  , lookupLE, lookupGE, take, drop, elemAt, cartesianProduct, powerSet, foldl', foldr'
  , splitAt, lookupIndex, findIndex, deleteAt, deleteFindMin, deleteFindMax, splitMember
  , disjointUnion, alterF, fold, fromAscList, fromDescList, fromDistinctAscList
  , fromDistinctDescList, mapMonotonic, takeWhileAntitone, dropWhileAntitone, spanAntitone
  , valid, splitRoot, showTree, showTreeWith
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe, listToMaybe)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import Swathe.Show (showsConstructor)
import Swathe.Sorted

{-# PARTIAL findMin, findMax, elemAt, findIndex, deleteAt, deleteFindMin, deleteFindMax #-}
{-# PARTIAL fromAscList, fromDescList, fromDistinctAscList, fromDistinctDescList #-}
{-# PARTIAL mapMonotonic, takeWhileAntitone, dropWhileAntitone, spanAntitone #-}
{-# PARTIAL splitRoot, showTree, showTreeWith #-}

infixl 9 \\

instance Eq a => Eq (Set a) where
  Set xs == Set ys = xs == ys

instance Ord a => Ord (Set a) where
  compare (Set xs) (Set ys) = compare xs ys

instance Show a => Show (Set a) where
  showsPrec context (Set xs) = showsConstructor context "fromList" [shows xs]

instance Ord a => Semigroup (Set a) where
  (<>) = union

instance Ord a => Monoid (Set a) where
  mempty = empty

instance Foldable Set where
  foldr = foldr

set :: [a] -> Set a
set xs = Set (built xs)

-- * Building

empty :: Set a
empty = Set []

singleton :: a -> Set a
singleton x = set [x]

fromList :: Ord a => [a] -> Set a
fromList xs = set (List.map last (List.group (List.sort xs)))

insert :: Ord a => a -> Set a -> Set a
insert x s = union (singleton x) s

delete :: Ord a => a -> Set a -> Set a
delete x s = difference s (singleton x)

alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f x s = fmap (\keep -> if keep then union s (singleton x) else delete x s) (f (member x s))

-- * Queries

toList, elems, toAscList, toDescList :: Set a -> [a]
toList (Set xs) = xs
elems = toList
toAscList = toList
toDescList (Set xs) = reverse xs

null :: Set a -> Bool
null (Set xs) = List.null xs

size :: Set a -> Int
size (Set xs) = length xs

member, notMember :: Ord a => a -> Set a -> Bool
member x (Set xs) = x `seq` elem x xs
notMember x s = not (member x s)

isSubsetOf, isProperSubsetOf, disjoint :: Ord a => Set a -> Set a -> Bool
isSubsetOf s t = null (difference s t)
isProperSubsetOf s t = size s < size t && isSubsetOf s t
disjoint s t = null (intersection s t)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT x s = x `seq` lookupMax (filter (< x) s)
lookupGT x s = x `seq` lookupMin (filter (> x) s)
lookupLE x s = x `seq` lookupMax (filter (<= x) s)
lookupGE x s = x `seq` lookupMin (filter (>= x) s)

-- * Ends and positions

lookupMin, lookupMax :: Set a -> Maybe a
lookupMin s = listToMaybe (toList s)
lookupMax s = listToMaybe (toDescList s)

findMin, findMax :: Set a -> a
findMin s = orFail "Set.findMin: empty set has no minimal element" (lookupMin s)
findMax s = orFail "Set.findMax: empty set has no maximal element" (lookupMax s)

deleteMin, deleteMax :: Set a -> Set a
deleteMin s = drop 1 s
deleteMax s = take (size s - 1) s

minView, maxView :: Set a -> Maybe (a, Set a)
minView s = fmap (\x -> (x, deleteMin s)) (lookupMin s)
maxView s = fmap (\x -> (x, deleteMax s)) (lookupMax s)

take, drop :: Int -> Set a -> Set a
take n s = s `seq` set (List.take n (toList s))
drop n (Set xs) = Set (List.drop n xs)

splitAt :: Int -> Set a -> (Set a, Set a)
splitAt n s = strictPair (take n s) (drop n s)

elemAt :: Int -> Set a -> a
elemAt n (Set xs) = case List.drop n xs of
  x : _ | n >= 0 -> x
  _ -> error "Set.elemAt: index out of range"

deleteAt :: Int -> Set a -> Set a
deleteAt n (Set xs) = Set (changeAt "Set.deleteAt" (const Nothing) n xs)

lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex x (Set xs) = x `seq` List.elemIndex x xs

findIndex :: Ord a => a -> Set a -> Int
findIndex x s = orFail "Set.findIndex: element is not in the set" (lookupIndex x s)

deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin s = fromMaybe (noElement "Min" "minimal", empty) (minView s)
deleteFindMax s = fromMaybe (noElement "Max" "maximal", empty) (maxView s)

noElement :: String -> String -> a
noElement end which =
  error (concat ["Set.deleteFind", end, ": can not return the ", which, " element of an empty set"])

-- * Combining

union, difference, (\\), intersection :: Ord a => Set a -> Set a -> Set a
union (Set xs) (Set ys) = Set (mergeSorted compare True True (\x _ -> [x]) xs ys)
difference (Set xs) (Set ys) = Set (mergeSorted compare True False (\_ _ -> []) xs ys)
(\\) = difference
intersection (Set xs) (Set ys) = Set (mergeSorted compare False False (\x _ -> [x]) xs ys)

unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions sets = Foldable.foldl' union empty sets

cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct (Set xs) (Set ys) = set [(x, y) | x <- xs, y <- ys]

disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set xs) (Set ys) = set (List.map Left xs ++ List.map Right ys)

powerSet :: Set a -> Set (Set a)
powerSet (Set members) = set (List.map set ([] : nonEmpty members))
  where
    nonEmpty [] = []
    nonEmpty (x : xs) = let rest = nonEmpty xs in List.map (x :) ([] : rest) ++ rest

-- * Transforming

map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set xs) = fromList (List.map f xs)

filter :: (a -> Bool) -> Set a -> Set a
filter p (Set xs) = set (List.filter p xs)

partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition p s = strictPair (filter p s) (filter (not . p) s)

split :: Ord a => a -> Set a -> (Set a, Set a)
split x s = strictPair (filter (< x) s) (filter (> x) s)

splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember x s = case split x s of (less, more) -> (less, member x s, more)

foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
foldr f end (Set xs) = List.foldr f end xs
foldr' f end (Set xs) = Foldable.foldr' f end xs
fold = foldr

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f start (Set xs) = List.foldl f start xs
foldl' f start (Set xs) = List.foldl' f start xs

-- * Trusting the caller

fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList xs = fromDistinctAscList (List.map head (List.group xs))
fromDescList xs = fromDistinctDescList (List.map head (List.group xs))

fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList xs = Set (trusted id xs)
fromDistinctDescList xs = fromDistinctAscList (reverse xs)

mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set xs) = fromDistinctAscList (List.map f xs)

takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone p s = fst (spanAntitone p s)
dropWhileAntitone p s = snd (spanAntitone p s)

spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone p (Set xs) = case spanTrusted p xs of (front, back) -> (Set front, Set back)

valid :: Ord a => Set a -> Bool
valid (Set xs) = and (zipWith (<) xs (List.drop 1 xs))

-- These show the shape of GHC's tree.
foreign import prim "opaque" splitRoot :: Set a -> [Set a]
foreign import prim "opaque" showTree :: Show a => Set a -> String
foreign import prim "opaque" showTreeWith :: Show a => Bool -> Bool -> Set a -> String
