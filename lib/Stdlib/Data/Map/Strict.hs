module Data.Map.Strict
  ( Map, fromList, toList, lookup, insert, empty, singleton, elems, keys, member, size
  , findWithDefault, fromListWith, insertWith, delete, adjust, map, filter, union
  , unionWith, null, notMember, foldr, foldl, mapWithKey, filterWithKey, foldrWithKey
  , foldlWithKey, alter, update, difference, intersection, intersectionWith, unions
  , unionsWith, mapMaybe, mapKeys, mapKeysWith, keysSet, fromSet, restrictKeys
  , withoutKeys, partition, partitionWithKey, lookupMin, lookupMax, findMin, findMax
  , deleteMin, deleteMax, minViewWithKey, maxViewWithKey, (!), (!?), assocs, toAscList
  , toDescList, isSubmapOf, disjoint, (\\), adjustWithKey, insertWithKey, unionWithKey
  , mapMaybeWithKey, mapEither, traverseWithKey, foldMapWithKey, split, elemAt
  , lookupLT, lookupGT, lookupLE, lookupGE, foldl', foldr', foldlWithKey', foldrWithKey'
  , take, drop, splitAt
  ) where

import qualified Data.Map.Lazy as Lazy
import Data.Map.Lazy hiding
  ( singleton, fromList, fromListWith, fromSet, alter, insert, insertWith,
    insertWithKey, adjust, adjustWithKey, update, unionWith, unionWithKey, unionsWith,
    intersectionWith, map, mapWithKey, mapKeysWith, mapMaybe, mapMaybeWithKey,
    mapEither, traverseWithKey )
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Swathe.Sorted (Set, strictPair)

{-# INCOMPLETE #-}

-- | Evaluates every value.
forced :: Map k a -> Map k a
forced m = foldr seq m m

singleton :: k -> a -> Map k a
singleton key x = forced (Lazy.singleton key x)

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = fromListWith const entries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = forced (Lazy.fromListWith (\new old -> old `seq` f new old) entries)

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f members = forced (Lazy.fromSet f members)

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key m = forced (Lazy.alter f key m)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x m = forced (Lazy.insert key x m)

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key x m = forced (Lazy.insertWith f key x m)

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key x m = forced (Lazy.insertWithKey f key x m)

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = forced (Lazy.adjust f key m)

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key m = forced (Lazy.adjustWithKey f key m)

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = forced (Lazy.update f key m)

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = forced (Lazy.unionWith f m n)

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f m n = forced (Lazy.unionWithKey f m n)

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = forced (Lazy.unionsWith f maps)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = forced (Lazy.intersectionWith f m n)

map :: (a -> b) -> Map k a -> Map k b
map f m = forced (Lazy.map f m)

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f m = forced (Lazy.mapWithKey f m)

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f m = forced (Lazy.mapKeysWith combine f m)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = forced (Lazy.mapMaybe f m)

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f m = forced (Lazy.mapMaybeWithKey f m)

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = case Lazy.mapEither f m of (ls, rs) -> strictPair (forced ls) (forced rs)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = fmap forced (Lazy.traverseWithKey f m)
