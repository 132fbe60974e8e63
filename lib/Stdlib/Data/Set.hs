module Data.Set
  ( Set, fromList, toList, empty, singleton, insert, member, size, union, difference
  , intersection, delete, map, filter, null, notMember, isSubsetOf, unions, partition
  , foldr, foldl, elems, toAscList, toDescList, lookupMin, lookupMax, findMin, findMax
  , deleteMin, deleteMax, minView, maxView, disjoint, isProperSubsetOf, (\\), split
  , lookupLT, lookupGT, lookupLE, lookupGE, take, drop, elemAt, cartesianProduct
  , powerSet, foldl', foldr', splitAt
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Prelude hiding (drop, filter, foldl, foldr, map, null, splitAt, take)
import Swathe.Show (showsConstructor)
import Swathe.Sorted

{-# INCOMPLETE #-}
{-# PARTIAL findMin, findMax, elemAt #-}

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
findMin (Set xs) = head xs
findMax (Set xs) = last xs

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
elemAt n (Set xs) = xs !! n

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

foldr, foldr' :: (a -> b -> b) -> b -> Set a -> b
foldr f end (Set xs) = List.foldr f end xs
foldr' f end (Set xs) = Foldable.foldr' f end xs

foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
foldl f start (Set xs) = List.foldl f start xs
foldl' f start (Set xs) = List.foldl' f start xs
