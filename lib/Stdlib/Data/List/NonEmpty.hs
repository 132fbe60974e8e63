module Data.List.NonEmpty
  ( NonEmpty (..), head, tail, last, init, toList, nonEmpty, map, length, reverse
  , (<|), cons, uncons, sort, sortBy, sortWith, group, groupBy, groupWith, groupAllWith
  , group1, filter, partition, take, drop, takeWhile, dropWhile, span, break, splitAt
  , zip, zipWith, unzip, nub, nubBy, insert, intersperse, singleton, scanl, scanr
  , scanl1, scanr1, inits, tails, iterate, repeat, cycle, unfoldr, isPrefixOf, xor
  , fromList, (!!)
  ) where

import qualified Data.List as List
import Prelude ()
import Swathe.Base
import Swathe.Foldable (Foldable (foldr), Traversable (..))
import qualified Swathe.Foldable as Foldable
import Swathe.List ((++))
import Swathe.Monad
import Swathe.Prim
import Swathe.Show

{-# INCOMPLETE #-}
{-# PARTIAL fromList, (!!), iterate, repeat, cycle, unfoldr #-}

infixl 9 !!
infixr 5 <|

instance Eq a => Eq (NonEmpty a) where
  xs == ys = toList xs == toList ys

instance Ord a => Ord (NonEmpty a) where
  compare xs ys = compare (toList xs) (toList ys)

instance Show a => Show (NonEmpty a) where
  showsPrec context (x :| xs) = showsInfix context 5 ":|" (showsPrec 6 x) (showsPrec 6 xs)

instance Semigroup (NonEmpty a) where
  (x :| xs) <> (y :| ys) = x :| xs ++ y : ys

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  fs <*> xs = fs >>= \f -> map f xs

instance Monad NonEmpty where
  xs >>= f = let ys = f (head xs) in head ys :| tail ys ++ (tail xs >>= toList . f)

instance Foldable NonEmpty where
  foldr f end xs = foldr f end (toList xs)

instance Traversable NonEmpty where
  traverse f xs = liftA2 (:|) (f (head xs)) (traverse f (tail xs))

-- * Conversion

toList :: NonEmpty a -> [a]
toList xs = head xs : tail xs

fromList :: [a] -> NonEmpty a
fromList (x : xs) = x :| xs
fromList [] = error "fromList: empty list"

nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

-- * Taking apart

head :: NonEmpty a -> a
head (x :| _) = x

tail :: NonEmpty a -> [a]
tail (_ :| xs) = xs

last :: NonEmpty a -> a
last = List.last . toList

init :: NonEmpty a -> [a]
init = List.init . toList

uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons xs = (head xs, nonEmpty (tail xs))

length :: NonEmpty a -> Int
length = List.length . toList

(!!) :: NonEmpty a -> Int -> a
xs !! n = toList xs List.!! n

take, drop :: Int -> NonEmpty a -> [a]
take n = List.take n . toList
drop n = List.drop n . toList

splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt n = List.splitAt n . toList

filter, takeWhile, dropWhile :: (a -> Bool) -> NonEmpty a -> [a]
filter p = List.filter p . toList
takeWhile p = List.takeWhile p . toList
dropWhile p = List.dropWhile p . toList

partition, span, break :: (a -> Bool) -> NonEmpty a -> ([a], [a])
partition p = List.partition p . toList
span p = List.span p . toList
break p = List.break p . toList

isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

xor :: NonEmpty Bool -> Bool
xor = foldr (/=) False

-- * Building

singleton :: a -> NonEmpty a
singleton x = x :| []

(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)

insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert x = fromList . List.insert x . Foldable.toList

iterate :: (a -> a) -> a -> NonEmpty a
iterate f = fromList . List.iterate f

repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

cycle :: NonEmpty a -> NonEmpty a
cycle = fromList . List.cycle . toList

unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfoldr step seed = case step seed of
  (x, next) -> x :| maybe [] (toList . unfoldr step) next

inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = fromList . List.inits . Foldable.toList
tails = fromList . List.tails . Foldable.toList

scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f start = fromList . List.scanl f start . Foldable.toList

scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f end = fromList . List.scanr f end . Foldable.toList

-- * Transforming

map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f xs = f (head xs) :| List.map f (tail xs)

reverse :: NonEmpty a -> NonEmpty a
reverse = fromList . List.reverse . toList

intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse separator = fromList . List.intersperse separator . toList

scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 f = fromList . List.scanl1 f . toList
scanr1 f = fromList . List.scanr1 f . toList

nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy same (x :| xs) = fromList (List.nubBy same (x : xs))

sort :: Ord a => NonEmpty a -> NonEmpty a
sort = sortBy compare

sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy order = fromList . List.sortBy order . toList

sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (\x y -> compare (key x) (key y))

group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy same = List.map fromList . List.groupBy same . Foldable.toList

groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy (\x y -> key x == key y)

groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (\x y -> compare (key x) (key y))

group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 (x :| xs) = fromList (group (x : xs))

zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f xs ys = fromList (List.zipWith f (toList xs) (toList ys))

unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)
