{-# LANGUAGE NoImplicitPrelude #-}

-- | Bounded and enumerable types.
module Swathe.Enum where

import Swathe.Base
import Swathe.List
import Swathe.Prim

{-# PARTIAL succ, pred, toEnum, enumFrom, enumFromThen #-}

class Bounded a where
  minBound, maxBound :: a

class Enum a where
  succ, pred :: a -> a
  toEnum :: Int -> a
  fromEnum :: a -> Int
  enumFrom :: a -> [a]
  enumFromThen, enumFromTo :: a -> a -> [a]
  enumFromThenTo :: a -> a -> a -> [a]
  succ x = toEnum (primIntAdd (fromEnum x) 1)
  pred x = toEnum (primIntSub (fromEnum x) 1)
  enumFrom x = map toEnum (enumFrom (fromEnum x))
  enumFromThen x y = map toEnum (enumFromThen (fromEnum x) (fromEnum y))
  enumFromTo x end = map toEnum (intRange (fromEnum x) (fromEnum end))
  enumFromThenTo x y end =
    map toEnum (enumFromThenTo (fromEnum x) (fromEnum y) (fromEnum end))

-- | 'enumFrom' for a type with the given last value.
enumFromUpTo :: Enum a => a -> a -> [a]
enumFromUpTo highest x = enumFromTo x highest

-- | 'enumFromThen' for a type with the given first and last values.
enumFromThenWithin :: Enum a => a -> a -> a -> a -> [a]
enumFromThenWithin lowest highest x y =
  enumFromThenTo x y (if primIntGe (fromEnum y) (fromEnum x) then highest else lowest)

-- | The endless progression from a start by a step.
countFrom :: Num a => a -> a -> [a]
countFrom x step = primSeq x (x : countFrom (x + step) step)

intRange :: Int -> Int -> [Int]
intRange n end = case primIntCompare n end of
  LT -> n : intRange (primIntAdd n 1) end
  EQ -> [n]
  GT -> []

instance Bounded Int where
  minBound = primIntSub (-9223372036854775807) 1
  maxBound = 9223372036854775807

instance Enum Int where
  succ n = if primIntEq n maxBound then error "succ: overflow" else primIntAdd n 1
  pred n = if primIntEq n minBound then error "pred: overflow" else primIntSub n 1
  toEnum = id
  fromEnum = id
  enumFrom n = intRange n maxBound
  enumFromThen = enumFromThenWithin minBound maxBound
  enumFromTo = intRange
  enumFromThenTo x y end =
    map primIntegerToInt (enumFromThenTo (toEnum x) (toEnum y) (toEnum end))

instance Enum Integer where
  succ n = primIntegerAdd n 1
  pred n = primIntegerSub n 1
  toEnum = primIntToInteger
  fromEnum = primIntegerToInt
  enumFrom n = countFrom n 1
  enumFromThen x y = countFrom x (y - x)
  enumFromTo n end = if n > end then [] else n : enumFromTo (n + 1) end
  enumFromThenTo x y end =
    takeWhile (if y >= x then (<= end) else (>= end)) (countFrom x (y - x))

instance Bounded Char where
  minBound = '\0'
  maxBound = '\1114111'

instance Enum Char where
  toEnum = primIntToChar
  fromEnum = primCharToInt
  enumFrom = enumFromUpTo maxBound
  enumFromThen = enumFromThenWithin minBound maxBound

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Enum () where
  toEnum n = [()] !! n
  fromEnum () = 0
  enumFrom = enumFromUpTo ()
  enumFromThen = enumFromThenWithin () ()

instance Bounded Bool where
  minBound = False
  maxBound = True

instance Enum Bool where
  toEnum n = [False, True] !! n
  fromEnum b = if b then 1 else 0
  enumFrom = enumFromUpTo True
  enumFromThen = enumFromThenWithin False True

instance Bounded Ordering where
  minBound = LT
  maxBound = GT

instance Enum Ordering where
  toEnum n = [LT, EQ, GT] !! n
  fromEnum = orderingIndex
  enumFrom = enumFromUpTo GT
  enumFromThen = enumFromThenWithin LT GT

instance (Bounded a, Bounded b) => Bounded (a, b) where
  minBound = (minBound, minBound)
  maxBound = (maxBound, maxBound)

instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c) where
  minBound = (minBound, minBound, minBound)
  maxBound = (maxBound, maxBound, maxBound)
