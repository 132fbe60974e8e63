{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

module Data.Sequence
  ( Seq (Empty, (:<|), (:|>))
  , ViewL (..), ViewR (..), fromList, empty, singleton, (<|), (|>), (><), length, null
  , lookup, index, update, adjust, viewl, viewr, reverse, filter, take, drop, splitAt, sort
  , sortOn, sortBy, replicate, zip, zipWith, (!?), insertAt, deleteAt, mapWithIndex
  , partition, takeWhileL, takeWhileR, dropWhileL, dropWhileR, spanl, spanr, breakl, breakr
  , elemIndexL, elemIndexR, findIndexL, findIndexR, elemIndicesL, elemIndicesR, findIndicesL
  , findIndicesR, scanl, scanr, scanl1, scanr1, inits, tails, chunksOf, intersperse
  , foldlWithIndex, foldrWithIndex, foldMapWithIndex, traverseWithIndex, fromFunction
  , iterateN, unfoldr, unfoldl, replicateA, replicateM, cycleTaking, unzip, unzipWith, zip3
  , zipWith3, zip4, zipWith4, adjust', unstableSort, unstableSortBy, unstableSortOn
  , fromArray
  ) where

import Data.Array (Array, Ix, elems)
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Data.Ord (comparing)
import Data.Tuple (swap)
import Prelude hiding
  ( drop, filter, length, lookup, null, replicate, reverse, scanl, scanl1, scanr, scanr1,
    splitAt, take, unzip, zip, zip3, zipWith, zipWith3 )
import Swathe.Alternative (Alternative, MonadPlus)
import qualified Swathe.Alternative
import Swathe.Prim (unspecifiedResult)
import Swathe.Show (showsConstructor)

{-# PARTIAL index, replicate, replicateA, replicateM, iterateN, fromFunction, cycleTaking #-}
{-# PARTIAL scanl1, scanr1, chunksOf, unfoldr, unfoldl, unstableSortBy, unstableSortOn #-}

infixr 5 <|, ><, :<, :<|
infixl 5 |>, :>, :|>

-- | A list whose spine is evaluated.
newtype Seq a = Seq [a]
  deriving (Eq, Ord, Functor, Foldable, Traversable)

data ViewL a = EmptyL | a :< (Seq a)
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data ViewR a = EmptyR | (Seq a) :> a
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

pattern Empty :: Seq a
pattern Empty = Seq []

pattern (:<|) :: a -> Seq a -> Seq a
pattern x :<| s <- (viewl -> x :< s)
  where
    x :<| s = x <| s

pattern (:|>) :: Seq a -> a -> Seq a
pattern s :|> x <- (viewr -> s :> x)
  where
    s :|> x = s |> x

instance Show a => Show (Seq a) where
  showsPrec context (Seq xs) = showsConstructor context "fromList" [shows xs]

instance Semigroup (Seq a) where
  (<>) = (><)

instance Monoid (Seq a) where
  mempty = empty

instance Applicative Seq where
  pure = singleton
  Seq fs <*> Seq xs = fromList (fs <*> xs)

instance Monad Seq where
  Seq xs >>= f = fromList (xs >>= items . f)

instance Alternative Seq where
  empty = empty
  (<|>) = (><)

instance MonadPlus Seq

items :: Seq a -> [a]
items (Seq xs) = xs

through :: ([a] -> [b]) -> Seq a -> Seq b
through f (Seq xs) = fromList (f xs)

halves :: ([a] -> ([b], [c])) -> Seq a -> (Seq b, Seq c)
halves f (Seq xs) = case f xs of (ys, zs) -> (fromList ys, fromList zs)

indexed :: Seq a -> [(Int, a)]
indexed (Seq xs) = List.zip [0 ..] xs

-- * Building

fromList :: [a] -> Seq a
fromList xs = Seq (List.length xs `seq` xs)

fromArray :: Ix i => Array i a -> Seq a
fromArray a = fromList (elems a)

empty :: Seq a
empty = Seq []

singleton :: a -> Seq a
singleton x = Seq [x]

(<|) :: a -> Seq a -> Seq a
x <| Seq xs = Seq (xs `seq` (x : xs))

(|>) :: Seq a -> a -> Seq a
s |> x = s >< singleton x

(><) :: Seq a -> Seq a -> Seq a
Seq xs >< Seq ys = fromList (xs ++ ys)

-- | The length that a function was given.
size :: String -> Int -> Int
size caller n = if n < 0 then error (caller ++ " takes a nonnegative integer argument") else n

replicate :: Int -> a -> Seq a
replicate n x = fromList (List.replicate (size "replicate" n) x)

replicateA, replicateM :: Applicative f => Int -> f a -> f (Seq a)
replicateA n m = size "replicateA" n `seq` sequenceA (replicate n m)
replicateM = replicateA

iterateN :: Int -> (a -> a) -> a -> Seq a
iterateN n f x = fromList (List.take (size "iterateN" n) (iterate f x))

fromFunction :: Int -> (Int -> a) -> Seq a
fromFunction n f
  | n < 0 = error "Data.Sequence.fromFunction called with negative len"
  | otherwise = fromList (map f [0 .. n - 1])

cycleTaking :: Int -> Seq a -> Seq a
cycleTaking n (Seq xs)
  | n > 0, [] <- xs =
      error "cycleTaking cannot take a positive number of elements from an empty cycle."
  | otherwise = fromList (List.take n (cycle xs))

unfoldr :: (b -> Maybe (a, b)) -> b -> Seq a
unfoldr step seed = fromList (List.unfoldr step seed)

unfoldl :: (b -> Maybe (b, a)) -> b -> Seq a
unfoldl step seed = reverse (unfoldr (fmap swap . step) seed)

-- * Queries

length :: Seq a -> Int
length (Seq xs) = List.length xs

null :: Seq a -> Bool
null (Seq xs) = List.null xs

viewl :: Seq a -> ViewL a
viewl (Seq []) = EmptyL
viewl (Seq (x : xs)) = x :< Seq xs

viewr :: Seq a -> ViewR a
viewr (Seq []) = EmptyR
viewr (Seq xs) = fromList (init xs) :> last xs

lookup :: Int -> Seq a -> Maybe a
lookup i (Seq xs) = if i < 0 then Nothing else listToMaybe (List.drop i xs)

(!?) :: Seq a -> Int -> Maybe a
s !? i = lookup i s

index :: Seq a -> Int -> a
index s i = case lookup i s of
  Just x -> x
  Nothing -> error ("index out of bounds in call to: Data.Sequence.index " ++ show i)

elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL x s = findIndexL (x ==) s
elemIndexR x s = findIndexR (x ==) s

elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL x s = findIndicesL (x ==) s
elemIndicesR x s = findIndicesR (x ==) s

findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL p s = listToMaybe (findIndicesL p s)
findIndexR p s = listToMaybe (findIndicesR p s)

findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL p s = [i | (i, x) <- indexed s, p x]
findIndicesR p s = [i | (i, x) <- List.reverse (indexed s), p x]

-- * Changing one element

update, insertAt :: Int -> a -> Seq a -> Seq a
update i x s = adjust (const x) i s
insertAt i x s = take i s >< (x <| drop i s)

adjust, adjust' :: (a -> a) -> Int -> Seq a -> Seq a
adjust f i s = mapWithIndex (\j x -> if i == j then f x else x) s
adjust' f i s = maybe s (\x -> (update i $! f x) s) (lookup i s)

deleteAt :: Int -> Seq a -> Seq a
deleteAt i s = fromList [x | (j, x) <- indexed s, j /= i]

-- * Parts

take, drop :: Int -> Seq a -> Seq a
take n s = through (List.take n) s
drop n s = through (List.drop n) s

splitAt :: Int -> Seq a -> (Seq a, Seq a)
splitAt n s = halves (List.splitAt n) s

filter, takeWhileL, takeWhileR, dropWhileL, dropWhileR :: (a -> Bool) -> Seq a -> Seq a
filter p s = through (List.filter p) s
takeWhileL p s = fst (spanl p s)
takeWhileR p s = fst (spanr p s)
dropWhileL p s = snd (spanl p s)
dropWhileR p s = snd (spanr p s)

partition, spanl, spanr, breakl, breakr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition p s = halves (List.partition p) s
spanl p s = halves (span p) s
spanr p s = case spanl p (reverse s) of (end, rest) -> (reverse end, reverse rest)
breakl p s = spanl (not . p) s
breakr p s = spanr (not . p) s

inits, tails :: Seq a -> Seq (Seq a)
inits s = through (map fromList . List.inits) s
tails s = through (map Seq . List.tails) s

chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf n s
  | null s = empty
  | n > 0 = take n s <| chunksOf n (drop n s)
  | otherwise =
      error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."

-- * Transforming

reverse :: Seq a -> Seq a
reverse s = through List.reverse s

intersperse :: a -> Seq a -> Seq a
intersperse x s = through (List.intersperse x) s

mapWithIndex :: (Int -> a -> b) -> Seq a -> Seq b
mapWithIndex f s = fromList (map (uncurry f) (indexed s))

traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f s = sequenceA (mapWithIndex f s)

foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f s = foldMap (uncurry f) (indexed s)

foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start s = foldl (uncurry . f) start (indexed s)

foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end s = foldr (uncurry f) end (indexed s)

scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f start s = through (List.scanl f start) s

scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end s = through (List.scanr f end) s

scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 _ (Seq []) = error "scanl1 takes a nonempty sequence as an argument"
scanl1 f s = through (List.scanl1 f) s
scanr1 _ (Seq []) = error "scanr1 takes a nonempty sequence as an argument"
scanr1 f s = through (List.scanr1 f) s

-- * Sorting

sort, unstableSort :: Ord a => Seq a -> Seq a
sort s = through List.sort s
unstableSort = sort

sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn f s = through (List.sortOn f) s
unstableSortOn f s = unstableSortBy (comparing f) s

sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy order s = through (sortIfDecided True order) s
unstableSortBy order s = through (sortIfDecided False order) s

-- | The result depends on GHC's algorithm if the relation is no order, or if it
-- has ties and the sort is not stable.
sortIfDecided :: Bool -> (a -> a -> Ordering) -> [a] -> [a]
sortIfDecided isStable order xs = if and agreements then sorted else unspecifiedResult
  where
    sorted = List.sortBy order xs
    ties = if isStable then List.groupBy (\x y -> order x y == EQ) sorted else map pure sorted
    ranked = [(rank, x) | (rank, tie) <- List.zip [0 :: Int ..] ties, x <- tie]
    agreements =
      [ order x y == compare i j && order y x == compare j i
      | (i, x) : later <- List.tails ranked, (j, y) <- later ]

-- * Zipping

zip :: Seq a -> Seq b -> Seq (a, b)
zip s t = zipWith (,) s t

zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 s t u = zipWith3 (,,) s t u

zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 s t u v = zipWith4 (,,,) s t u v

zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f (Seq xs) t = through (List.zipWith f xs) t

zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f s t u = zipWith id (zipWith f s t) u

zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f s t u v = zipWith id (zipWith3 f s t u) v

unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip s = halves List.unzip s

unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f s = unzip (fmap f s)
