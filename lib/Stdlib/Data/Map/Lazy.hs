module Data.Map.Lazy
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

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe, isJust, listToMaybe, maybeToList)
import qualified Data.Set as Set
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Swathe.Show (showsConstructor)
import Swathe.Sorted

{-# INCOMPLETE #-}
{-# PARTIAL (!), findMin, findMax, elemAt #-}

infixl 9 !, !?, \\

instance (Eq k, Eq a) => Eq (Map k a) where
  Map xs == Map ys = xs == ys

instance (Ord k, Ord a) => Ord (Map k a) where
  compare (Map xs) (Map ys) = compare xs ys

instance (Show k, Show a) => Show (Map k a) where
  showsPrec context (Map entries) = showsConstructor context "fromList" [shows entries]

instance Ord k => Semigroup (Map k a) where
  (<>) = union

instance Ord k => Monoid (Map k a) where
  mempty = empty

instance Functor (Map k) where
  fmap = map

instance Foldable (Map k) where
  foldr = foldr

instance Traversable (Map k) where
  traverse f = traverseWithKey (const f)

-- | From entries that are in order already.
ascending :: [(k, a)] -> Map k a
ascending entries = Map (built entries)

byKey :: Ord k => (k, a) -> (k, b) -> Ordering
byKey (j, _) (k, _) = compare j k

-- * Building

empty :: Map k a
empty = Map []

singleton :: k -> a -> Map k a
singleton key x = key `seq` Map [(key, x)]

fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = fromListWith const entries

fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
fromListWith f entries = ascending (collapse (List.sortBy byKey entries))
  where
    collapse ((j, old) : (k, new) : rest) | j == k = collapse ((k, f new old) : rest)
    collapse (entry : rest) = fst entry `seq` (entry : collapse rest)
    collapse [] = []

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set members) = ascending [(key, f key) | key <- members]

-- * Changing one entry

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key (Map entries) = key `seq` ascending (go entries)
  where
    go (entry@(k, x) : rest)
      | k < key = entry : go rest
      | k == key = put (Just x) rest
    go rest = put Nothing rest
    put old rest = maybe rest (\new -> (key, new) : rest) (f old)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x m = alter (\_ -> Just x) key m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key x m = alter (Just . maybe x (f x)) key m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

delete :: Ord k => k -> Map k a -> Map k a
delete key m = alter (\_ -> Nothing) key m

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = alter (fmap f) key m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key = adjust (f key) key

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = alter (>>= f) key m

-- * Queries

toList, assocs, toAscList, toDescList :: Map k a -> [(k, a)]
toList (Map entries) = entries
assocs = toList
toAscList = toList
toDescList (Map entries) = reverse entries

elems :: Map k a -> [a]
elems (Map entries) = List.map snd entries

keys :: Map k a -> [k]
keys (Map entries) = List.map fst entries

keysSet :: Map k a -> Set k
keysSet m = Set (built (keys m))

null :: Map k a -> Bool
null (Map entries) = List.null entries

size :: Map k a -> Int
size (Map entries) = length entries

lookup :: Ord k => k -> Map k a -> Maybe a
lookup key (Map entries) = key `seq` List.lookup key entries

(!?) :: Ord k => Map k a -> k -> Maybe a
m !? key = lookup key m

(!) :: Ord k => Map k a -> k -> a
m ! key = findWithDefault (error "!: the key is not in the map") key m

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key m = fromMaybe fallback (lookup key m)

member, notMember :: Ord k => k -> Map k a -> Bool
member key m = isJust (lookup key m)
notMember key m = not (member key m)

isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf (Map entries) m = all (\(key, x) -> lookup key m == Just x) entries

disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint m n = null (intersection m n)

lookupLT, lookupGT, lookupLE, lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT key m = key `seq` lookupMax (filterKeys (< key) m)
lookupGT key m = key `seq` lookupMin (filterKeys (> key) m)
lookupLE key m = key `seq` lookupMax (filterKeys (<= key) m)
lookupGE key m = key `seq` lookupMin (filterKeys (>= key) m)

-- * Ends and positions

lookupMin, lookupMax :: Map k a -> Maybe (k, a)
lookupMin m = listToMaybe (toList m)
lookupMax m = listToMaybe (toDescList m)

findMin, findMax :: Map k a -> (k, a)
findMin (Map entries) = head entries
findMax (Map entries) = last entries

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin = drop 1
deleteMax m = take (size m - 1) m

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey m = fmap (\entry -> (entry, deleteMin m)) (lookupMin m)
maxViewWithKey m = fmap (\entry -> (entry, deleteMax m)) (lookupMax m)

take, drop :: Int -> Map k a -> Map k a
take n m@(Map entries) = m `seq` Map (built (List.take n entries))
drop n (Map entries) = Map (List.drop n entries)

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt n m = strictPair (take n m) (drop n m)

elemAt :: Int -> Map k a -> (k, a)
elemAt n (Map entries) = entries !! n

-- * Combining

union :: Ord k => Map k a -> Map k a -> Map k a
union m n = unionWith const m n

unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f m n = unionWithKey (const f) m n

unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey f (Map xs) (Map ys) =
  Map (mergeSorted byKey True True (\(key, x) (_, y) -> [(key, f key x y)]) xs ys)

unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions maps = unionsWith const maps

unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f maps = Foldable.foldl' (unionWith f) empty maps

difference, (\\), intersection :: Ord k => Map k a -> Map k b -> Map k a
difference m n = withoutKeys m (keysSet n)
(\\) = difference
intersection m n = restrictKeys m (keysSet n)

intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f m n = mapMaybeWithKey (\key x -> fmap (f x) (lookup key n)) m

restrictKeys, withoutKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys m wanted = filterKeys (`Set.member` wanted) m
withoutKeys m unwanted = filterKeys (`Set.notMember` unwanted) m

-- * Transforming

map :: (a -> b) -> Map k a -> Map k b
map f m = mapWithKey (const f) m

mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f (Map entries) = ascending (List.map (\(key, x) -> (key, f key x)) entries)

traverseWithKey :: Applicative t => (k -> a -> t b) -> Map k a -> t (Map k b)
traverseWithKey f m = fmap (ascending . zip (keys m)) (traverse (uncurry f) (toList m))

mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f m = mapKeysWith const f m

mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f (Map entries) = fromListWith combine [(f key, x) | (key, x) <- entries]

filter :: (a -> Bool) -> Map k a -> Map k a
filter p m = filterWithKey (const p) m

filterKeys :: (k -> Bool) -> Map k a -> Map k a
filterKeys p m = filterWithKey (\key _ -> p key) m

filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey p (Map entries) = ascending (List.filter (uncurry p) entries)

mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f m = mapMaybeWithKey (const f) m

mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f (Map entries) =
  ascending [(key, y) | (key, x) <- entries, y <- maybeToList (f key x)]

mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f m = strictPair (side Just (const Nothing)) (side (const Nothing) Just)
  where
    side left right = mapMaybe (either left right . f) m

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition p m = partitionWithKey (const p) m

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p m = strictPair (filterWithKey p m) (filterWithKey (\key -> not . p key) m)

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key m = key `seq` strictPair (filterKeys (< key) m) (filterKeys (> key) m)

-- * Folding

foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
foldr f end m = List.foldr f end (elems m)
foldr' f end m = Foldable.foldr' f end (elems m)

foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
foldl f start m = List.foldl f start (elems m)
foldl' f start m = List.foldl' f start (elems m)

foldrWithKey, foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
foldrWithKey f end m = List.foldr (uncurry f) end (toList m)
foldrWithKey' f end m = Foldable.foldr' (uncurry f) end (toList m)

foldlWithKey, foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
foldlWithKey f start m = List.foldl (uncurry . f) start (toList m)
foldlWithKey' f start m = List.foldl' (uncurry . f) start (toList m)

foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f m = foldMap (uncurry f) (toList m)
