-- | What a @prop>@ line may use of QuickCheck, and what the tester needs.
module Swathe.QuickCheck
  ( Property, Testable, (==>), (===), (=/=), (.&&.), (.||.), conjoin, disjoin
  , property, counterexample, label, collect, classify, withMaxSuccess
  , Positive (..), Negative (..), NonNegative (..), NonPositive (..)
  , NonZero (..), NonEmptyList (..), OrderedList (..), SortedList (..)
  , Small (..), Blind (..), Fun (..), applyFun, applyFun2
  ) where

import Data.List (sort)
import Swathe.Prim (primFields, primHeadCode)

infixr 0 ==>
infixr 1 .&&., .||.
infix 4 ===, =/=

-- | 'LT' if it fails, 'EQ' if its precondition does, and 'GT' if it holds.
newtype Property = Property Ordering

class Testable p where
  verdict :: p -> Ordering

instance Testable Bool where
  verdict holds = if holds then GT else LT

instance Testable Property where
  verdict (Property outcome) = outcome

(==>) :: Testable p => Bool -> p -> Property
condition ==> p = Property (if condition then verdict p else EQ)

(===), (=/=) :: (Eq a, Show a) => a -> a -> Property
x === y = Property (verdict (x == y))
x =/= y = Property (verdict (x /= y))

(.&&.), (.||.) :: (Testable p, Testable q) => p -> q -> Property
p .&&. q = Property (case verdict p of
  LT -> LT
  first -> min first (verdict q))
p .||. q = Property (case verdict p of
  GT -> GT
  first -> max first (verdict q))

conjoin, disjoin :: Testable p => [p] -> Property
conjoin = foldr (.&&.) (Property GT)
disjoin = foldr (.||.) (Property LT)

-- These only change what QuickCheck prints, or how long it goes on.

property :: p -> p
property p = p

counterexample, label :: Testable p => String -> p -> Property
counterexample _ p = Property (verdict p)
label = counterexample

collect :: (Show a, Testable p) => a -> p -> Property
collect _ p = Property (verdict p)

classify :: Testable p => Bool -> String -> p -> Property
classify _ = counterexample

withMaxSuccess :: Int -> p -> p
withMaxSuccess _ p = p

newtype Positive a = Positive {getPositive :: a} deriving (Eq, Ord, Show)
newtype Negative a = Negative {getNegative :: a} deriving (Eq, Ord, Show)
newtype NonNegative a = NonNegative {getNonNegative :: a} deriving (Eq, Ord, Show)
newtype NonPositive a = NonPositive {getNonPositive :: a} deriving (Eq, Ord, Show)
newtype NonZero a = NonZero {getNonZero :: a} deriving (Eq, Ord, Show)
newtype NonEmptyList a = NonEmpty {getNonEmpty :: [a]} deriving (Eq, Ord, Show)
newtype OrderedList a = Ordered {getOrdered :: [a]} deriving (Eq, Ord, Show)
newtype SortedList a = Sorted {getSorted :: [a]} deriving (Eq, Ord, Show)
newtype Small a = Small {getSmall :: a} deriving (Eq, Ord, Show)
newtype Blind a = Blind {getBlind :: a} deriving (Eq, Ord)

data Fun a b = Fun () (a -> b)

applyFun :: Fun a b -> a -> b
applyFun (Fun _ f) = f

applyFun2 :: Fun (a, b) c -> a -> b -> c
applyFun2 (Fun _ f) = curry f

-- The inputs of a type @T@ with an invariant come from @makeT@.

makePositive :: Num a => a -> Positive a
makePositive x = Positive (abs x + 1)

makeNegative :: Num a => a -> Negative a
makeNegative x = Negative (negate (abs x + 1))

makeNonNegative :: Num a => a -> NonNegative a
makeNonNegative x = NonNegative (abs x)

makeNonPositive :: Num a => a -> NonPositive a
makeNonPositive x = NonPositive (negate (abs x))

makeNonZero :: (Num a, Ord a) => a -> NonZero a
makeNonZero x = NonZero (if x < 0 then x else x + 1)

makeNonEmptyList :: (a, [a]) -> NonEmptyList a
makeNonEmptyList (x, xs) = NonEmpty (x : xs)

makeOrderedList :: Ord a => [a] -> OrderedList a
makeOrderedList xs = Ordered (sort xs)

makeSortedList :: Ord a => [a] -> SortedList a
makeSortedList xs = Sorted (sort xs)

-- | A function that gives one of some results, by a digest of its argument.
tabulate :: b -> [b] -> a -> b
tabulate first [] _ = first
tabulate first rest x = (first : rest) !! (digest 6 x `mod` (length rest + 1))

digest :: Int -> a -> Int
digest 0 _ = 0
digest depth x = foldl mix (primHeadCode x) (primFields x)
  where
    mix total field = (total * 31 + digest (depth - 1) field) `mod` 65521
