module Data.IntSet
  ( IntSet, Key, fromList, toList, empty, singleton, insert, member, size, union, difference
  , intersection, delete, map, filter, null, notMember, isSubsetOf, unions, partition, foldr
  , foldl, elems, toAscList, toDescList, findMin, findMax, deleteMin, deleteMax, minView
  , maxView, disjoint, isProperSubsetOf, (\\), split, lookupLT, lookupGT, lookupLE, lookupGE
  , foldl', foldr', deleteFindMin, deleteFindMax, splitMember, alterF, fold, fromAscList
  , fromDistinctAscList, mapMonotonic, splitRoot, showTree, showTreeWith
  ) where

import qualified Data.Foldable as Foldable
import qualified Data.Set as Set
import Prelude hiding (filter, foldl, foldr, map, null)
import Swathe.Sorted (IntSet (..), Set, orFail)

{-# PARTIAL findMin, findMax, deleteFindMin, deleteFindMax, fromAscList #-}
{-# PARTIAL fromDistinctAscList, mapMonotonic, splitRoot, showTree, showTreeWith #-}

infixl 9 \\

type Key = Int

instance Eq IntSet where
  IntSet s == IntSet t = s == t

instance Ord IntSet where
  compare (IntSet s) (IntSet t) = compare s t

instance Show IntSet where
  showsPrec context (IntSet s) = showsPrec context s

instance Semigroup IntSet where
  (<>) = union

instance Monoid IntSet where
  mempty = empty

halves :: (Set Int, Set Int) -> (IntSet, IntSet)
halves (s, t) = (IntSet s, IntSet t)

fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
fromList xs = IntSet (Set.fromList xs)
fromAscList xs = IntSet (Set.fromAscList xs)
fromDistinctAscList xs = IntSet (Set.fromDistinctAscList xs)

toList, elems, toAscList, toDescList :: IntSet -> [Key]
toList (IntSet s) = Set.toList s
elems (IntSet s) = Set.elems s
toAscList (IntSet s) = Set.toAscList s
toDescList (IntSet s) = Set.toDescList s

empty :: IntSet
empty = IntSet Set.empty

singleton :: Key -> IntSet
singleton key = IntSet (Set.singleton key)

insert, delete :: Key -> IntSet -> IntSet
insert key (IntSet s) = IntSet (Set.insert key s)
delete key (IntSet s) = IntSet (Set.delete key s)

member, notMember :: Key -> IntSet -> Bool
member key (IntSet s) = Set.member key s
notMember key (IntSet s) = Set.notMember key s

size :: IntSet -> Int
size (IntSet s) = Set.size s

union, difference, intersection, (\\) :: IntSet -> IntSet -> IntSet
union (IntSet s) (IntSet t) = IntSet (Set.union s t)
difference (IntSet s) (IntSet t) = IntSet (Set.difference s t)
intersection (IntSet s) (IntSet t) = IntSet (Set.intersection s t)
IntSet s \\ IntSet t = IntSet (s Set.\\ t)

map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f (IntSet s) = IntSet (Set.map f s)
mapMonotonic f (IntSet s) = IntSet (Set.mapMonotonic f s)

filter :: (Key -> Bool) -> IntSet -> IntSet
filter f (IntSet s) = IntSet (Set.filter f s)

null :: IntSet -> Bool
null (IntSet s) = Set.null s

isSubsetOf, disjoint, isProperSubsetOf :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet s) (IntSet t) = Set.isSubsetOf s t
disjoint (IntSet s) (IntSet t) = Set.disjoint s t
isProperSubsetOf (IntSet s) (IntSet t) = Set.isProperSubsetOf s t

unions :: Foldable f => f IntSet -> IntSet
unions sets = Foldable.foldl' union empty sets

partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition f (IntSet s) = halves (Set.partition f s)

foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
foldr f x (IntSet s) = Set.foldr f x s
foldr' f x (IntSet s) = Set.foldr' f x s
fold f x (IntSet s) = Set.fold f x s

foldl, foldl' :: (a -> Key -> a) -> a -> IntSet -> a
foldl f x (IntSet s) = Set.foldl f x s
foldl' f x (IntSet s) = Set.foldl' f x s

findMin, findMax :: IntSet -> Key
findMin (IntSet s) = orFail "findMin: empty set has no minimal element" (Set.lookupMin s)
findMax (IntSet s) = orFail "findMax: empty set has no maximal element" (Set.lookupMax s)

deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet s) = IntSet (Set.deleteMin s)
deleteMax (IntSet s) = IntSet (Set.deleteMax s)

minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView (IntSet s) = fmap (fmap IntSet) (Set.minView s)
maxView (IntSet s) = fmap (fmap IntSet) (Set.maxView s)

split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet s) = halves (Set.split key s)

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key (IntSet s) = Set.lookupLT key s
lookupGT key (IntSet s) = Set.lookupGT key s
lookupLE key (IntSet s) = Set.lookupLE key s
lookupGE key (IntSet s) = Set.lookupGE key s

deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin s = orFail "deleteFindMin: empty set has no minimal element" (minView s)
deleteFindMax s = orFail "deleteFindMax: empty set has no maximal element" (maxView s)

splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key (IntSet s) = case Set.splitMember key s of
  (less, found, more) -> (IntSet less, found, IntSet more)

alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key (IntSet s) = fmap IntSet (Set.alterF f key s)

-- These show the shape of GHC's tree.
foreign import prim "opaque" splitRoot :: IntSet -> [IntSet]
foreign import prim "opaque" showTree :: IntSet -> String
foreign import prim "opaque" showTreeWith :: Bool -> Bool -> IntSet -> String
