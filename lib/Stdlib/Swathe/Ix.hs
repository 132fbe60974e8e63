-- | The types that index arrays.
module Swathe.Ix where

import Numeric.Natural (Natural)
import Swathe.Prim (unspecifiedResult)

{-# PARTIAL index #-}

class Ord a => Ix a where
  range :: (a, a) -> [a]
  index :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize :: (a, a) -> Int
  rangeSize ends@(_, high) = if inRange ends high then index ends high + 1 else 0

isBetween :: Ord a => (a, a) -> a -> Bool
isBetween (low, high) i = low <= i && i <= high

-- | GHC's words depend on the type, and on how the program was optimised.
outOfRange :: a
outOfRange = error unspecifiedResult

offset :: Ord a => (a -> Integer) -> (a, a) -> a -> Int
offset number ends@(low, _) i
  | isBetween ends i = fromInteger (number i - number low)
  | otherwise = outOfRange

instance Ix Int where
  range = uncurry enumFromTo
  index = offset toInteger
  inRange = isBetween

instance Ix Integer where
  range = uncurry enumFromTo
  index = offset toInteger
  inRange = isBetween

instance Ix Word where
  range = uncurry enumFromTo
  index = offset toInteger
  inRange = isBetween

instance Ix Natural where
  range = uncurry enumFromTo
  index = offset toInteger
  inRange = isBetween

instance Ix Char where
  range = uncurry enumFromTo
  index = offset (toInteger . fromEnum)
  inRange = isBetween

instance Ix Bool where
  range = uncurry enumFromTo
  index = offset (toInteger . fromEnum)
  inRange = isBetween

instance Ix Ordering where
  range = uncurry enumFromTo
  index = offset (toInteger . fromEnum)
  inRange = isBetween

instance Ix () where
  range = uncurry enumFromTo
  index = offset (toInteger . fromEnum)
  inRange = isBetween

instance (Ix a, Ix b) => Ix (a, b) where
  range ((a, b), (y, z)) = [(i, j) | i <- range (a, y), j <- range (b, z)]
  index ends@((a, b), (y, z)) (i, j)
    | inRange ends (i, j) = index (a, y) i * rangeSize (b, z) + index (b, z) j
    | otherwise = outOfRange
  inRange ((a, b), (y, z)) (i, j) = inRange (a, y) i && inRange (b, z) j

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ends = [(i, j, k) | (i, (j, k)) <- range (both nest3 ends)]
  index ends i = index (both nest3 ends) (nest3 i)
  inRange ends i = inRange (both nest3 ends) (nest3 i)

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range ends = [(i, j, k, l) | (i, (j, k, l)) <- range (both nest4 ends)]
  index ends i = index (both nest4 ends) (nest4 i)
  inRange ends i = inRange (both nest4 ends) (nest4 i)

both :: (a -> b) -> (a, a) -> (b, b)
both f (x, y) = (f x, f y)

nest3 :: (a, b, c) -> (a, (b, c))
nest3 (a, b, c) = (a, (b, c))

nest4 :: (a, b, c, d) -> (a, (b, c, d))
nest4 (a, b, c, d) = (a, (b, c, d))
