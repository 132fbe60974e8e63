{-# LANGUAGE NoImplicitPrelude #-}

-- | The basic types and combinators, equality, order and ring arithmetic.
module Swathe.Base where

import Swathe.Prim

infixr 9 .
infixl 7 *
infixl 6 +, -
infixr 5 :|
infix 4 ==, /=, <, <=, >, >=
infixr 3 &&
infixr 2 ||
infixr 1 `thenCompare`
infixr 0 $, $!, `seq`

{-# DIVERGES error, errorWithoutStackTrace, undefined, until #-}

type String = [Char]

data Maybe a = Nothing | Just a

data Either a b = Left a | Right b

data NonEmpty a = a :| [a]

-- * Functions

id :: a -> a
id x = x

const :: a -> b -> a
const x _ = x

asTypeOf :: a -> a -> a
asTypeOf = const

(.) :: (b -> c) -> (a -> b) -> a -> c
(.) f g x = f (g x)

flip :: (a -> b -> c) -> b -> a -> c
flip f x y = f y x

($) :: (a -> b) -> a -> b
f $ x = f x

($!) :: (a -> b) -> a -> b
f $! x = primSeq x (f x)

seq :: a -> b -> b
seq = primSeq

until :: (a -> Bool) -> (a -> a) -> a -> a
until done step x = if done x then x else until done step (step x)

error :: [Char] -> a
error = primError

errorWithoutStackTrace :: [Char] -> a
errorWithoutStackTrace = primError

undefined :: a
undefined = primError "Prelude.undefined"

-- * Booleans, pairs and sums

(&&) :: Bool -> Bool -> Bool
x && y = if x then y else False

(||) :: Bool -> Bool -> Bool
x || y = if x then True else y

not :: Bool -> Bool
not x = if x then False else True

otherwise :: Bool
otherwise = True

fst :: (a, b) -> a
fst (x, _) = x

snd :: (a, b) -> b
snd (_, y) = y

curry :: ((a, b) -> c) -> a -> b -> c
curry f x y = f (x, y)

uncurry :: (a -> b -> c) -> (a, b) -> c
uncurry f pair = f (fst pair) (snd pair)

maybe :: b -> (a -> b) -> Maybe a -> b
maybe fallback _ Nothing = fallback
maybe _ f (Just x) = f x

either :: (a -> c) -> (b -> c) -> Either a b -> c
either f _ (Left x) = f x
either _ g (Right y) = g y

-- * Classes

class Eq a where
  (==), (/=) :: a -> a -> Bool
  x == y = not (x /= y)
  x /= y = not (x == y)

class Eq a => Ord a where
  compare :: a -> a -> Ordering
  (<), (<=), (>), (>=) :: a -> a -> Bool
  max, min :: a -> a -> a
  compare x y = if x == y then EQ else if x <= y then LT else GT
  x < y = case compare x y of { LT -> True; _ -> False }
  x <= y = case compare x y of { GT -> False; _ -> True }
  x > y = case compare x y of { GT -> True; _ -> False }
  x >= y = case compare x y of { LT -> False; _ -> True }
  max x y = if x <= y then y else x
  min x y = if x <= y then x else y

-- | Lexicographic order: the second comparison only breaks a tie.
thenCompare :: Ordering -> Ordering -> Ordering
thenCompare EQ next = next
thenCompare decided _ = decided

class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  x - y = x + negate y
  negate x = 0 - x

subtract :: Num a => a -> a -> a
subtract amount x = x - amount

-- * Primitive types

instance Eq Int where
  (==) = primIntEq
  (/=) = primIntNe

instance Ord Int where
  compare = primIntCompare
  (<) = primIntLt
  (<=) = primIntLe
  (>) = primIntGt
  (>=) = primIntGe
  max x y = if primIntLe x y then y else x
  min x y = if primIntLe x y then x else y

instance Num Int where
  (+) = primIntAdd
  (-) = primIntSub
  (*) = primIntMul
  negate = primIntNegate
  abs n = if primIntLt n 0 then primIntNegate n else n
  signum n = case primIntCompare n 0 of
    LT -> -1
    EQ -> 0
    GT -> 1
  fromInteger = primIntegerToInt

instance Eq Integer where
  (==) = primIntegerEq
  (/=) = primIntegerNe

instance Ord Integer where
  compare = primIntegerCompare
  (<) = primIntegerLt
  (<=) = primIntegerLe
  (>) = primIntegerGt
  (>=) = primIntegerGe
  max x y = if primIntegerLe x y then y else x
  min x y = if primIntegerLe x y then x else y

instance Num Integer where
  (+) = primIntegerAdd
  (-) = primIntegerSub
  (*) = primIntegerMul
  negate = primIntegerNegate
  abs n = if primIntegerLt n 0 then primIntegerNegate n else n
  signum n = case primIntegerCompare n 0 of
    LT -> -1
    EQ -> 0
    GT -> 1
  fromInteger = id

instance Eq Char where
  (==) = primCharEq
  (/=) = primCharNe

instance Ord Char where
  compare = primCharCompare
  (<) = primCharLt
  (<=) = primCharLe
  (>) = primCharGt
  (>=) = primCharGe
  max x y = if primCharLe x y then y else x
  min x y = if primCharLe x y then x else y

-- | Lends its instances to a type that only the answer to a hole will decide,
-- such as the key in @sortOn _ xs@. They act as derived ones would.
data Undecided

instance Eq Undecided where
  x == y = case compare x y of { EQ -> True; _ -> False }

instance Ord Undecided where
  compare x y = primCompareHeads x y `thenCompare` compare (primFields x) (primFields y)

-- * Algebraic types

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Eq Bool where
  x == y = if x then y else not y
  x /= y = if x then not y else y

instance Ord Bool where
  compare False y = if y then LT else EQ
  compare True y = if y then EQ else GT

orderingIndex :: Ordering -> Int
orderingIndex LT = 0
orderingIndex EQ = 1
orderingIndex GT = 2

instance Eq Ordering where
  x == y = primIntEq (orderingIndex x) (orderingIndex y)

instance Ord Ordering where
  compare x y = primIntCompare (orderingIndex x) (orderingIndex y)

instance Eq a => Eq [a] where
  (==) = equalLists

equalLists :: Eq a => [a] -> [a] -> Bool
equalLists [] [] = True
equalLists (x : xs) (y : ys) = if x == y then equalLists xs ys else False
equalLists _ _ = False

instance Ord a => Ord [a] where
  compare = compareLists

compareLists :: Ord a => [a] -> [a] -> Ordering
compareLists [] [] = EQ
compareLists [] _ = LT
compareLists _ [] = GT
compareLists (x : xs) (y : ys) = case compare x y of
  EQ -> compareLists xs ys
  decided -> decided

instance Eq a => Eq (Maybe a) where
  Nothing == Nothing = True
  Just x == Just y = x == y
  _ == _ = False

instance Ord a => Ord (Maybe a) where
  compare Nothing Nothing = EQ
  compare Nothing _ = LT
  compare _ Nothing = GT
  compare (Just x) (Just y) = compare x y

instance (Eq a, Eq b) => Eq (Either a b) where
  Left x == Left y = x == y
  Right x == Right y = x == y
  _ == _ = False

instance (Ord a, Ord b) => Ord (Either a b) where
  compare (Left x) (Left y) = compare x y
  compare (Left _) _ = LT
  compare _ (Left _) = GT
  compare (Right x) (Right y) = compare x y

instance (Eq a, Eq b) => Eq (a, b) where
  (a1, b1) == (a2, b2) = a1 == a2 && b1 == b2

instance (Ord a, Ord b) => Ord (a, b) where
  compare (a1, b1) (a2, b2) = compare a1 a2 `thenCompare` compare b1 b2

instance (Eq a, Eq b, Eq c) => Eq (a, b, c) where
  (a1, b1, c1) == (a2, b2, c2) =
    a1 == a2 && b1 == b2 && c1 == c2

instance (Ord a, Ord b, Ord c) => Ord (a, b, c) where
  compare (a1, b1, c1) (a2, b2, c2) =
    compare a1 a2 `thenCompare` compare b1 b2 `thenCompare` compare c1 c2

instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d) where
  (a1, b1, c1, d1) == (a2, b2, c2, d2) =
    (a1, (b1, c1, d1)) == (a2, (b2, c2, d2))

instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d) where
  compare (a1, b1, c1, d1) (a2, b2, c2, d2) =
    compare (a1, (b1, c1, d1)) (a2, (b2, c2, d2))

instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e) where
  (a1, b1, c1, d1, e1) == (a2, b2, c2, d2, e2) =
    (a1, (b1, c1, d1, e1)) == (a2, (b2, c2, d2, e2))

instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e) where
  compare (a1, b1, c1, d1, e1) (a2, b2, c2, d2, e2) =
    compare (a1, (b1, c1, d1, e1)) (a2, (b2, c2, d2, e2))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f) where
  (a1, b1, c1, d1, e1, f1) == (a2, b2, c2, d2, e2, f2) =
    (a1, (b1, c1, d1, e1, f1)) == (a2, (b2, c2, d2, e2, f2))

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f) where
  compare (a1, b1, c1, d1, e1, f1) (a2, b2, c2, d2, e2, f2) =
    compare (a1, (b1, c1, d1, e1, f1)) (a2, (b2, c2, d2, e2, f2))

instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g) where
  (a1, b1, c1, d1, e1, f1, g1) == (a2, b2, c2, d2, e2, f2, g2) =
    (a1, (b1, c1, d1, e1, f1, g1)) == (a2, (b2, c2, d2, e2, f2, g2))

instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g) where
  compare (a1, b1, c1, d1, e1, f1, g1) (a2, b2, c2, d2, e2, f2, g2) =
    compare (a1, (b1, c1, d1, e1, f1, g1)) (a2, (b2, c2, d2, e2, f2, g2))
