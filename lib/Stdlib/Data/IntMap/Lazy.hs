module Data.IntMap.Lazy
  ( IntMap, Key, fromList, toList, lookup, insert, empty, singleton, elems, keys, member
  , size, findWithDefault, fromListWith, insertWith, delete, adjust, map, filter, union
  , unionWith, null, notMember, foldr, foldl, mapWithKey, filterWithKey, foldrWithKey
  , foldlWithKey, alter, update, difference, intersection, intersectionWith, unions
  , unionsWith, mapMaybe, mapKeys, mapKeysWith, keysSet, fromSet, restrictKeys, withoutKeys
  , partition, partitionWithKey, lookupMin, lookupMax, findMin, findMax, deleteMin
  , deleteMax, minViewWithKey, maxViewWithKey, (!), (!?), assocs, toAscList, toDescList
  , isSubmapOf, disjoint, (\\), adjustWithKey, insertWithKey, unionWithKey, mapMaybeWithKey
  , mapEither, traverseWithKey, foldMapWithKey, split, lookupLT, lookupGT, lookupLE
  , lookupGE, foldl', foldr', foldlWithKey', foldrWithKey', minView, maxView, updateWithKey
  , differenceWith, intersectionWithKey, isSubmapOfBy, mapAccum, mapAccumWithKey
  , fromListWithKey, deleteFindMin, deleteFindMax, splitLookup, compose, alterF
  , insertLookupWithKey, updateLookupWithKey, differenceWithKey, mapEitherWithKey
  , mapAccumRWithKey, traverseMaybeWithKey, isProperSubmapOf, isProperSubmapOfBy, updateMin
  , updateMax, updateMinWithKey, updateMaxWithKey, fromAscList, fromAscListWith
  , fromAscListWithKey, fromDistinctAscList, mapKeysMonotonic, mergeWithKey, splitRoot
  ) where

import qualified Data.Foldable as Foldable
import Data.IntSet (Key)
import qualified Data.Map.Lazy as Map
import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Swathe.Sorted (IntSet (..), Map, orFail, strictPair)

{-# PARTIAL (!), findMin, findMax, deleteFindMin, deleteFindMax, fromAscList #-}
{-# PARTIAL fromAscListWith, fromAscListWithKey, fromDistinctAscList, mapKeysMonotonic #-}
{-# PARTIAL mergeWithKey, splitRoot #-}
{-# PARTIAL updateMin, updateMax, updateMinWithKey, updateMaxWithKey #-}

infixl 9 !, !?, \\

newtype IntMap a = IntMap (Map Int a)
  deriving (Eq, Ord)

instance Show a => Show (IntMap a) where
  showsPrec context (IntMap m) = showsPrec context m

instance Semigroup (IntMap a) where
  (<>) = union

instance Monoid (IntMap a) where
  mempty = empty

instance Functor IntMap where
  fmap = map

instance Foldable IntMap where
  foldr = foldr

instance Traversable IntMap where
  traverse f = traverseWithKey (const f)

halves :: (Map Int a, Map Int b) -> (IntMap a, IntMap b)
halves (m, n) = (IntMap m, IntMap n)

fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList entries = IntMap (Map.fromList entries)
fromAscList entries = IntMap (Map.fromAscList entries)
fromDistinctAscList entries = IntMap (Map.fromDistinctAscList entries)

toList, assocs, toAscList, toDescList :: IntMap a -> [(Key, a)]
toList (IntMap m) = Map.toList m
assocs (IntMap m) = Map.assocs m
toAscList (IntMap m) = Map.toAscList m
toDescList (IntMap m) = Map.toDescList m

lookup :: Key -> IntMap a -> Maybe a
lookup key (IntMap m) = Map.lookup key m

insert :: Key -> a -> IntMap a -> IntMap a
insert key x (IntMap m) = IntMap (Map.insert key x m)

empty :: IntMap a
empty = IntMap Map.empty

singleton :: Key -> a -> IntMap a
singleton key x = IntMap (Map.singleton key x)

elems :: IntMap a -> [a]
elems (IntMap m) = Map.elems m

keys :: IntMap a -> [Key]
keys (IntMap m) = Map.keys m

member, notMember :: Key -> IntMap a -> Bool
member key (IntMap m) = Map.member key m
notMember key (IntMap m) = Map.notMember key m

size :: IntMap a -> Int
size (IntMap m) = Map.size m

findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault x key (IntMap m) = Map.findWithDefault x key m

fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = IntMap (Map.fromListWith f entries)
fromAscListWith f entries = IntMap (Map.fromAscListWith f entries)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x (IntMap m) = IntMap (Map.insertWith f key x m)

delete :: Key -> IntMap a -> IntMap a
delete key (IntMap m) = IntMap (Map.delete key m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key (IntMap m) = IntMap (Map.adjust f key m)

map :: (a -> b) -> IntMap a -> IntMap b
map f (IntMap m) = IntMap (Map.map f m)

filter :: (a -> Bool) -> IntMap a -> IntMap a
filter f (IntMap m) = IntMap (Map.filter f m)

union :: IntMap a -> IntMap a -> IntMap a
union (IntMap m) (IntMap n) = IntMap (Map.union m n)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f (IntMap m) (IntMap n) = IntMap (Map.unionWith f m n)

null :: IntMap a -> Bool
null (IntMap m) = Map.null m

foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
foldr f x (IntMap m) = Map.foldr f x m
foldr' f x (IntMap m) = Map.foldr' f x m

foldl, foldl' :: (a -> b -> a) -> a -> IntMap b -> a
foldl f x (IntMap m) = Map.foldl f x m
foldl' f x (IntMap m) = Map.foldl' f x m

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f (IntMap m) = IntMap (Map.mapWithKey f m)

filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey f (IntMap m) = IntMap (Map.filterWithKey f m)

foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
foldrWithKey f x (IntMap m) = Map.foldrWithKey f x m
foldrWithKey' f x (IntMap m) = Map.foldrWithKey' f x m

foldlWithKey, foldlWithKey' :: (a -> Key -> b -> a) -> a -> IntMap b -> a
foldlWithKey f x (IntMap m) = Map.foldlWithKey f x m
foldlWithKey' f x (IntMap m) = Map.foldlWithKey' f x m

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key (IntMap m) = IntMap (Map.alter f key m)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key (IntMap m) = IntMap (Map.update f key m)

difference, intersection, (\\) :: IntMap a -> IntMap b -> IntMap a
difference (IntMap m) (IntMap n) = IntMap (Map.difference m n)
intersection (IntMap m) (IntMap n) = IntMap (Map.intersection m n)
IntMap m \\ IntMap n = IntMap (m Map.\\ n)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f (IntMap m) (IntMap n) = IntMap (Map.intersectionWith f m n)

unions :: Foldable f => f (IntMap a) -> IntMap a
unions maps = unionsWith const maps

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f maps = Foldable.foldl' (unionWith f) empty maps

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f (IntMap m) = IntMap (Map.mapMaybe f m)

mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f (IntMap m) = IntMap (Map.mapKeys f m)
mapKeysMonotonic f (IntMap m) = IntMap (Map.mapKeysMonotonic f m)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g (IntMap m) = IntMap (Map.mapKeysWith f g m)

keysSet :: IntMap a -> IntSet
keysSet (IntMap m) = IntSet (Map.keysSet m)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f (IntSet members) = IntMap (Map.fromSet f members)

restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys (IntMap m) (IntSet members) = IntMap (Map.restrictKeys m members)
withoutKeys (IntMap m) (IntSet members) = IntMap (Map.withoutKeys m members)

partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition f (IntMap m) = halves (Map.partition f m)

partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey f (IntMap m) = halves (Map.partitionWithKey f m)

lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (IntMap m) = Map.lookupMin m
lookupMax (IntMap m) = Map.lookupMax m

findMin, findMax :: IntMap a -> (Key, a)
findMin m = orFail "findMin: empty map has no minimal element" (lookupMin m)
findMax m = orFail "findMax: empty map has no maximal element" (lookupMax m)

deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin (IntMap m) = IntMap (Map.deleteMin m)
deleteMax (IntMap m) = IntMap (Map.deleteMax m)

minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.minViewWithKey m)
maxViewWithKey (IntMap m) = fmap (fmap IntMap) (Map.maxViewWithKey m)

(!) :: IntMap a -> Key -> a
m ! key = orFail ("IntMap.!: key " ++ show key ++ " is not an element of the map") (m !? key)

(!?) :: IntMap a -> Key -> Maybe a
IntMap m !? key = m Map.!? key

isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf (IntMap m) (IntMap n) = Map.isSubmapOf m n
isProperSubmapOf (IntMap m) (IntMap n) = Map.isProperSubmapOf m n

disjoint :: IntMap a -> IntMap b -> Bool
disjoint (IntMap m) (IntMap n) = Map.disjoint m n

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key (IntMap m) = IntMap (Map.adjustWithKey f key m)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x (IntMap m) = IntMap (Map.insertWithKey f key x m)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f (IntMap m) (IntMap n) = IntMap (Map.unionWithKey f m n)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f (IntMap m) = IntMap (Map.mapMaybeWithKey f m)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f (IntMap m) = halves (Map.mapEither f m)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f (IntMap m) = fmap IntMap (Map.traverseWithKey f m)

foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (IntMap m) = Map.foldMapWithKey f m

split :: Key -> IntMap a -> (IntMap a, IntMap a)
split key (IntMap m) = halves (Map.split key m)

lookupLT, lookupGT, lookupLE, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key (IntMap m) = Map.lookupLT key m
lookupGT key (IntMap m) = Map.lookupGT key m
lookupLE key (IntMap m) = Map.lookupLE key m
lookupGE key (IntMap m) = Map.lookupGE key m

minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView (IntMap m) = fmap (fmap IntMap) (Map.minView m)
maxView (IntMap m) = fmap (fmap IntMap) (Map.maxView m)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key (IntMap m) = IntMap (Map.updateWithKey f key m)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f (IntMap m) (IntMap n) = IntMap (Map.differenceWith f m n)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f (IntMap m) (IntMap n) = IntMap (Map.intersectionWithKey f m n)

isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy f (IntMap m) (IntMap n) = Map.isSubmapOfBy f m n
isProperSubmapOfBy f (IntMap m) (IntMap n) = Map.isProperSubmapOfBy f m n

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f x (IntMap m) = fmap IntMap (Map.mapAccum f x m)

mapAccumWithKey, mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f x (IntMap m) = fmap IntMap (Map.mapAccumWithKey f x m)
mapAccumRWithKey f x (IntMap m) = fmap IntMap (Map.mapAccumRWithKey f x m)

fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries = IntMap (Map.fromListWithKey f entries)
fromAscListWithKey f entries = IntMap (Map.fromAscListWithKey f entries)

deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin m = orFail "deleteFindMin: empty map has no minimal element" (minViewWithKey m)
deleteFindMax m = orFail "deleteFindMax: empty map has no maximal element" (maxViewWithKey m)

splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key (IntMap m) = case Map.splitLookup key m of
  (less, found, more) -> (IntMap less, found, IntMap more)

compose :: IntMap c -> IntMap Int -> IntMap c
compose (IntMap m) (IntMap n) = IntMap (Map.compose m n)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key (IntMap m) = fmap IntMap (Map.alterF f key m)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x (IntMap m) = fmap IntMap (Map.insertLookupWithKey f key x m)

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = strictPair (lookup key m) (updateWithKey f key m)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f (IntMap m) (IntMap n) = IntMap (Map.differenceWithKey f m n)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f (IntMap m) = halves (Map.mapEitherWithKey f m)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f (IntMap m) = fmap IntMap (Map.traverseMaybeWithKey f m)

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f m = updateMinWithKey (const f) m
updateMax f m = updateMaxWithKey (const f) m

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f (IntMap m)
  | Map.null m = error "updateMinWithKey Nil"
  | otherwise = IntMap (Map.updateMinWithKey f m)
updateMaxWithKey f (IntMap m)
  | Map.null m = error "updateMaxWithKey Nil"
  | otherwise = IntMap (Map.updateMaxWithKey f m)

mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f g h (IntMap m) (IntMap n) = IntMap (Map.mergeWithKey f (inside g) (inside h) m n)
  where
    inside change part = case change (IntMap part) of IntMap changed -> changed

-- This shows the shape of GHC's tree.
foreign import prim "opaque" splitRoot :: IntMap a -> [IntMap a]
