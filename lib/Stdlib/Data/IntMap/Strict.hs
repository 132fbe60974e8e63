module Data.IntMap.Strict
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

import qualified Data.IntMap.Lazy as Lazy
import Data.IntMap.Lazy hiding
  ( singleton, fromList, fromListWith, fromListWithKey, fromSet, alter, alterF, insert,
    insertWith, insertWithKey, insertLookupWithKey, adjust, adjustWithKey, update,
    updateWithKey, updateLookupWithKey, updateMin, updateMax, updateMinWithKey,
    updateMaxWithKey, unionWith, unionWithKey, unionsWith, intersectionWith,
    intersectionWithKey, differenceWith, differenceWithKey, mergeWithKey, map, mapWithKey,
    mapKeysWith, mapMaybe, mapMaybeWithKey, mapEither, mapEitherWithKey, traverseWithKey,
    traverseMaybeWithKey, mapAccum, mapAccumWithKey, mapAccumRWithKey, fromAscList,
    fromAscListWith, fromAscListWithKey, fromDistinctAscList )
import Prelude hiding (filter, foldl, foldr, lookup, map, null)
import Swathe.Sorted (IntSet, strictPair)

{-# PARTIAL fromAscList, fromAscListWith, fromAscListWithKey, fromDistinctAscList #-}
{-# PARTIAL mergeWithKey, updateMin, updateMax, updateMinWithKey, updateMaxWithKey #-}

-- | Evaluates every value.
forced :: IntMap a -> IntMap a
forced m = foldr seq m m

singleton :: Key -> a -> IntMap a
singleton key x = forced (Lazy.singleton key x)

fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
fromList entries = fromListWith const entries
fromAscList entries = forced (Lazy.fromAscList entries)
fromDistinctAscList entries = forced (Lazy.fromDistinctAscList entries)

fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWith f entries = fromListWithKey (const f) entries
fromAscListWith f entries = forced (Lazy.fromAscListWith f entries)

fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f entries =
  forced (Lazy.fromListWithKey (\key new old -> old `seq` f key new old) entries)
fromAscListWithKey f entries = forced (Lazy.fromAscListWithKey f entries)

fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f members = forced (Lazy.fromSet f members)

alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f key m = forced (Lazy.alter f key m)

alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key m = fmap forced (Lazy.alterF f key m)

insert :: Key -> a -> IntMap a -> IntMap a
insert key x m = forced (Lazy.insert key x m)

insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWith f key x m = forced (Lazy.insertWith f key x m)

insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key x m = forced (Lazy.insertWithKey f key x m)

insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key x m = fmap forced (Lazy.insertLookupWithKey f key x m)

adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f key m = forced (Lazy.adjust f key m)

adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key m = forced (Lazy.adjustWithKey f key m)

update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f key m = forced (Lazy.update f key m)

updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key m = forced (Lazy.updateWithKey f key m)

updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key m = fmap forced (Lazy.updateLookupWithKey f key m)

updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin f m = forced (Lazy.updateMin f m)
updateMax f m = forced (Lazy.updateMax f m)

updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey f m = forced (Lazy.updateMinWithKey f m)
updateMaxWithKey f m = forced (Lazy.updateMaxWithKey f m)

unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith f m n = forced (Lazy.unionWith f m n)

unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f m n = forced (Lazy.unionWithKey f m n)

unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f maps = forced (Lazy.unionsWith f maps)

intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith f m n = forced (Lazy.intersectionWith f m n)

intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f m n = forced (Lazy.intersectionWithKey f m n)

differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith f m n = forced (Lazy.differenceWith f m n)

differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f m n = forced (Lazy.differenceWithKey f m n)

mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c)
  -> IntMap a -> IntMap b -> IntMap c
mergeWithKey f g h m n = forced (Lazy.mergeWithKey f g h m n)

map :: (a -> b) -> IntMap a -> IntMap b
map f m = forced (Lazy.map f m)

mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f m = forced (Lazy.mapWithKey f m)

mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith f g m = forced (Lazy.mapKeysWith f g m)

mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe f m = forced (Lazy.mapMaybe f m)

mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f m = forced (Lazy.mapMaybeWithKey f m)

mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither f m = case Lazy.mapEither f m of
  (ls, rs) -> strictPair (forced ls) (forced rs)

mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f m = case Lazy.mapEitherWithKey f m of
  (ls, rs) -> strictPair (forced ls) (forced rs)

traverseWithKey :: Applicative t => (Key -> a -> t b) -> IntMap a -> t (IntMap b)
traverseWithKey f m = fmap forced (Lazy.traverseWithKey f m)

traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f m = fmap forced (Lazy.traverseMaybeWithKey f m)

mapAccum :: (a -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccum f x m = fmap forced (Lazy.mapAccum f x m)

mapAccumWithKey, mapAccumRWithKey :: (a -> Key -> b -> (a, c)) -> a -> IntMap b -> (a, IntMap c)
mapAccumWithKey f x m = fmap forced (Lazy.mapAccumWithKey f x m)
mapAccumRWithKey f x m = fmap forced (Lazy.mapAccumRWithKey f x m)
