module Data.Map.Strict
  ( Map, fromList, toList, lookup, insert, empty, singleton, elems, keys, member, size
  , findWithDefault, fromListWith, insertWith, delete, adjust, map, filter, union, unionWith
  , null, notMember, foldr, foldl, mapWithKey, filterWithKey, foldrWithKey, foldlWithKey
  , alter, update, difference, intersection, intersectionWith, unions, unionsWith, mapMaybe
  , mapKeys, mapKeysWith, keysSet, fromSet, restrictKeys, withoutKeys, partition
  , partitionWithKey, lookupMin, lookupMax, findMin, findMax, deleteMin, deleteMax
  , minViewWithKey, maxViewWithKey, (!), (!?), assocs, toAscList, toDescList, isSubmapOf
  , disjoint, (\\), adjustWithKey, insertWithKey, unionWithKey, mapMaybeWithKey, mapEither
  , traverseWithKey, foldMapWithKey, split, elemAt, lookupLT, lookupGT, lookupLE, lookupGE
  , foldl', foldr', foldlWithKey', foldrWithKey', take, drop, splitAt, minView, maxView
  , updateWithKey, differenceWith, intersectionWithKey, isSubmapOfBy, mapAccum
  , mapAccumWithKey, fromListWithKey, lookupIndex, findIndex, deleteAt, updateAt
  , deleteFindMin, deleteFindMax, splitLookup, compose, alterF, insertLookupWithKey
  , updateLookupWithKey, differenceWithKey, mapEitherWithKey, mapAccumRWithKey
  , traverseMaybeWithKey, isProperSubmapOf, isProperSubmapOfBy, updateMin, updateMax
  , updateMinWithKey, updateMaxWithKey, fromAscList, fromAscListWith, fromAscListWithKey
  , fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctAscList
  , fromDistinctDescList, mapKeysMonotonic, takeWhileAntitone, dropWhileAntitone
  , spanAntitone, mergeWithKey, valid, splitRoot
  ) where

import qualified Data.Map.Lazy as Lazy
import Data.Map.Lazy hiding
  ( singleton, fromList, fromListWith, fromListWithKey, fromSet, alter, alterF, insert,
    insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update,
    updateWithKey, updateLookupWithKey, updateAt, updateMin, updateMax, updateMinWithKey,
    updateMaxWithKey, unionWith, unionWithKey, unionsWith, intersectionWith,
    intersectionWithKey, differenceWith, differenceWithKey, mergeWithKey, map, mapWithKey,
    mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, traverseWithKey,
    traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, fromAscList,
    fromAscListWith, fromAscListWithKey, fromDescList, fromDescListWith,
    fromDescListWithKey, fromDistinctAscList, fromDistinctDescList )
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Swathe.Sorted (Set, strictPair)

{-# PARTIAL updateAt, fromAscList, fromAscListWith, fromAscListWithKey, fromDescList #-}
{-# PARTIAL fromDescListWith, fromDescListWithKey, fromDistinctAscList #-}
{-# PARTIAL fromDistinctDescList, mergeWithKey #-}

-- | Evaluates every value.
forced :: Map k a -> Map k a
forced m = foldr seq m m

singleton :: k -> a -> Map k a
singleton key x = forced (Lazy.singleton key x)

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = fromListWith const entries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = fromListWithKey (const f) entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries =
  forced (Lazy.fromListWithKey (\key new old -> old `seq` f key new old) entries)

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f members = forced (Lazy.fromSet f members)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key m = forced (Lazy.alter f key m)

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = fmap forced (Lazy.alterF f key m)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x m = forced (Lazy.insert key x m)

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key x m = forced (Lazy.insertWith f key x m)

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key x m = forced (Lazy.insertWithKey f key x m)

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x m = fmap forced (Lazy.insertLookupWithKey f key x m)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = forced (Lazy.adjust f key m)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key m = forced (Lazy.adjustWithKey f key m)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = forced (Lazy.update f key m)

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key m = forced (Lazy.updateWithKey f key m)

updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = fmap forced (Lazy.updateLookupWithKey f key m)

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f i m = forced (Lazy.updateAt f i m)

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = forced (Lazy.updateMin f m)
updateMax f m = forced (Lazy.updateMax f m)

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = forced (Lazy.updateMinWithKey f m)
updateMaxWithKey f m = forced (Lazy.updateMaxWithKey f m)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = forced (Lazy.unionWith f m n)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f m n = forced (Lazy.unionWithKey f m n)

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = forced (Lazy.unionsWith f maps)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = forced (Lazy.intersectionWith f m n)

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f m n = forced (Lazy.intersectionWithKey f m n)

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = forced (Lazy.differenceWith f m n)

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f m n = forced (Lazy.differenceWithKey f m n)

mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
mergeWithKey f g h m n = forced (Lazy.mergeWithKey f g h m n)

map :: (a -> b) -> Map k a -> Map k b
map f m = forced (Lazy.map f m)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = forced (Lazy.mapWithKey f m)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith f g m = forced (Lazy.mapKeysWith f g m)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = forced (Lazy.mapMaybe f m)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = forced (Lazy.mapMaybeWithKey f m)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = case Lazy.mapEither f m of
  (ls, rs) -> strictPair (forced ls) (forced rs)

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = case Lazy.mapEitherWithKey f m of
  (ls, rs) -> strictPair (forced ls) (forced rs)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = fmap forced (Lazy.traverseWithKey f m)

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f m = fmap forced (Lazy.traverseMaybeWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f x m = fmap forced (Lazy.mapAccum f x m)

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f x m = fmap forced (Lazy.mapAccumWithKey f x m)
mapAccumRWithKey f x m = fmap forced (Lazy.mapAccumRWithKey f x m)

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = forced (Lazy.fromAscList entries)
fromDescList entries = forced (Lazy.fromDescList entries)

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = forced (Lazy.fromAscListWith f entries)
fromDescListWith f entries = forced (Lazy.fromDescListWith f entries)

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = forced (Lazy.fromAscListWithKey f entries)
fromDescListWithKey f entries = forced (Lazy.fromDescListWithKey f entries)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList entries = forced (Lazy.fromDistinctAscList entries)
fromDistinctDescList entries = forced (Lazy.fromDistinctDescList entries)
