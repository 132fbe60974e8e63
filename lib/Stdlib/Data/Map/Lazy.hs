module Data.Map.Lazy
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

import qualified Data.Foldable as Foldable
import qualified Data.List as List
import Data.Maybe (fromMaybe, isJust, listToMaybe, maybeToList)
import qualified Data.Set as Set
import Prelude hiding (drop, filter, foldl, foldr, lookup, map, null, splitAt, take)
import Swathe.Prim (unspecifiedResult)
import Swathe.Show (showsConstructor)
import Swathe.Sorted

{-# PARTIAL (!), findMin, findMax, elemAt, findIndex, deleteAt, updateAt #-}
{-# PARTIAL deleteFindMin, deleteFindMax, fromAscList, fromAscListWith, fromAscListWithKey #-}
{-# PARTIAL fromDescList, fromDescListWith, fromDescListWithKey, fromDistinctAscList #-}
{-# PARTIAL fromDistinctDescList, mapKeysMonotonic, takeWhileAntitone, dropWhileAntitone #-}
{-# PARTIAL spanAntitone, mergeWithKey, splitRoot #-}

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
fromListWith f entries = fromListWithKey (const f) entries

fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f entries = ascending (collapse f (List.sortBy byKey entries))

-- | Combines neighbours that have the same key.
collapse :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
collapse f ((j, old) : (k, new) : rest) | j == k = collapse f ((k, f k new old) : rest)
collapse f (entry : rest) = fst entry `seq` (entry : collapse f rest)
collapse _ [] = []

fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set members) = ascending [(key, f key) | key <- members]

-- * Changing one entry

alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f key m = alterEntry const f key m

-- | The first function chooses between the old key and the new, which are equal.
alterEntry :: Ord k => (k -> k -> k) -> (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alterEntry choose f key (Map entries) = key `seq` ascending (go entries)
  where
    go (entry@(k, x) : rest)
      | k < key = entry : go rest
      | k == key = (put $! choose k key) (Just x) rest
    go rest = put key Nothing rest
    put k old rest = maybe rest (\new -> (k, new) : rest) (f old)

insert :: Ord k => k -> a -> Map k a -> Map k a
insert key x m = alterEntry (\_ new -> new) (\_ -> Just x) key m

insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWith f key x m = alterEntry (\_ new -> new) (Just . maybe x (f x)) key m

insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

delete :: Ord k => k -> Map k a -> Map k a
delete key m = alter (\_ -> Nothing) key m

adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f key m = alter (fmap f) key m

adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey f key = updateWithKey (\k -> Just . f k) key

update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f key m = alter (>>= f) key m

updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key m = update (f (maybe key fst (lookupGE key m))) key m

alterF :: (Functor f, Ord k) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f key m = fmap (\new -> alter (const new) key m) (f (lookup key m))

insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key x m = strictPair (lookup key m) (insertWithKey f key x m)

-- | Gives the new value, or the old one if it is deleted.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key m = strictPair (maybe (lookup key m) Just (lookup key new)) new
  where
    new = updateWithKey f key m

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
m ! key = findWithDefault (error "Map.!: given key is not an element in the map") key m

findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key m = fromMaybe fallback (lookup key m)

member, notMember :: Ord k => k -> Map k a -> Bool
member key m = isJust (lookup key m)
notMember key m = not (member key m)

isSubmapOf, isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf m n = isSubmapOfBy (==) m n
isProperSubmapOf m n = isProperSubmapOfBy (==) m n

isSubmapOfBy, isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy p (Map entries) m = all (\(key, x) -> maybe False (p x) (lookup key m)) entries
isProperSubmapOfBy p m n = size m < size n && isSubmapOfBy p m n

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
findMin m = orFail "Map.findMin: empty map has no minimal element" (lookupMin m)
findMax m = orFail "Map.findMax: empty map has no maximal element" (lookupMax m)

deleteMin, deleteMax :: Map k a -> Map k a
deleteMin = drop 1
deleteMax m = take (size m - 1) m

minViewWithKey, maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
minViewWithKey m = fmap (\entry -> (entry, deleteMin m)) (lookupMin m)
maxViewWithKey m = fmap (\entry -> (entry, deleteMax m)) (lookupMax m)

minView, maxView :: Map k a -> Maybe (a, Map k a)
minView m = fmap (\(_, x) -> (x, deleteMin m)) (lookupMin m)
maxView m = fmap (\(_, x) -> (x, deleteMax m)) (lookupMax m)

deleteFindMin, deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMin m = fromMaybe (noEntry "Min" "minimal", empty) (minViewWithKey m)
deleteFindMax m = fromMaybe (noEntry "Max" "maximal", empty) (maxViewWithKey m)

noEntry :: String -> String -> a
noEntry end which =
  error (concat ["Map.deleteFind", end, ": can not return the ", which, " element of an empty map"])

updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f m = updateMinWithKey (const f) m
updateMax f m = updateMaxWithKey (const f) m

updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f m = if null m then m else updateAt f 0 m
updateMaxWithKey f m = if null m then m else updateAt f (size m - 1) m

take, drop :: Int -> Map k a -> Map k a
take n m@(Map entries) = m `seq` Map (built (List.take n entries))
drop n (Map entries) = Map (List.drop n entries)

splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt n m = strictPair (take n m) (drop n m)

elemAt :: Int -> Map k a -> (k, a)
elemAt n (Map entries) = case List.drop n entries of
  entry : _ | n >= 0 -> entry
  _ -> error "Map.elemAt: index out of range"

updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f n (Map entries) =
  Map (changeAt "Map.updateAt" (\(key, x) -> fmap ((,) key) (f key x)) n entries)

deleteAt :: Int -> Map k a -> Map k a
deleteAt n (Map entries) = Map (changeAt "Map.deleteAt" (const Nothing) n entries)

lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex key m = key `seq` List.elemIndex key (keys m)

findIndex :: Ord k => k -> Map k a -> Int
findIndex key m = orFail "Map.findIndex: element is not in the map" (lookupIndex key m)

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
intersectionWith f m n = intersectionWithKey (const f) m n

intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f m n = mapMaybeWithKey (\key x -> fmap (f key x) (lookup key n)) m

differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f m n = differenceWithKey (const f) m n

differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f m n = mapMaybeWithKey (\key x -> maybe (Just x) (f key x) (lookup key n)) m

compose :: Ord b => Map b c -> Map a b -> Map a c
compose m n = mapMaybe (`lookup` m) n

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

traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f m = fmap (mapMaybe id) (traverseWithKey f m)

mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f start m = mapAccumWithKey (\s _ -> f s) start m

mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey f start m =
  fmap (ascending . zip (keys m)) (List.mapAccumL (uncurry . f) start (toList m))
mapAccumRWithKey f start m =
  fmap (ascending . zip (keys m)) (List.mapAccumR (uncurry . f) start (toList m))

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
mapEither f m = mapEitherWithKey (const f) m

mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f m = strictPair (side Just (const Nothing)) (side (const Nothing) Just)
  where
    side left right = mapMaybeWithKey (\key -> either left right . f key) m

partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition p m = partitionWithKey (const p) m

partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey p m = strictPair (filterWithKey p m) (filterWithKey (\key -> not . p key) m)

split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key m = key `seq` strictPair (filterKeys (< key) m) (filterKeys (> key) m)

splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key m = case split key m of (less, more) -> (less, lookup key m, more)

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

-- * Trusting the caller

fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList entries = fromAscListWith const entries
fromDescList entries = fromDescListWith const entries

fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f entries = fromAscListWithKey (const f) entries
fromDescListWith f entries = fromDescListWithKey (const f) entries

fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f entries = fromDistinctAscList (collapse f entries)
fromDescListWithKey f entries = fromDistinctDescList (collapse f entries)

fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList entries = Map (trusted fst entries)
fromDistinctDescList entries = fromDistinctAscList (reverse entries)

mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic f (Map entries) = fromDistinctAscList [(f key, x) | (key, x) <- entries]

takeWhileAntitone, dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone p m = fst (spanAntitone p m)
dropWhileAntitone p m = snd (spanAntitone p m)

spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone p (Map entries) = case spanTrusted (p . fst) entries of
  (front, back) -> (Map front, Map back)

mergeWithKey
  :: Ord k => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c)
  -> Map k a -> Map k b -> Map k c
mergeWithKey both left right m n =
  unions [only left (m \\ n), only right (n \\ m), mapMaybe id (intersectionWithKey both m n)]

-- | GHC gives the function parts of its tree, so it must treat each entry alone.
only :: Ord k => (Map k a -> Map k b) -> Map k a -> Map k b
only f m
  | null (f empty), keys (f m) == concatMap keys parts, null (f m \\ m) = unions parts
  | otherwise = unspecifiedResult
  where
    parts = [f (singleton key x) | (key, x) <- toList m]

valid :: Ord k => Map k a -> Bool
valid m = Set.valid (keysSet m)

-- This shows the shape of GHC's tree.
foreign import prim "opaque" splitRoot :: Map k a -> [Map k a]
