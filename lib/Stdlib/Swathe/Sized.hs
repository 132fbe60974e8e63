-- | Whole numbers of a fixed width, which wrap around.
module Swathe.Sized where

import Swathe.Bits
import Swathe.Ix
import Swathe.Prim
import Swathe.Read (readsIntegral)

-- | Within the bounds that the parameter stands for.
newtype Sized w = Sized Integer

class Width w where
  width :: Sized w -> Int
  lowest :: Sized w

instance Eq (Sized w) where
  Sized x == Sized y = x == y

instance Ord (Sized w) where
  compare (Sized x) (Sized y) = compare x y

instance Width w => Bounded (Sized w) where
  minBound = lowest
  maxBound = lowest - 1

instance Width w => Num (Sized w) where
  Sized x + Sized y = fromInteger (x + y)
  Sized x - Sized y = fromInteger (x - y)
  Sized x * Sized y = fromInteger (x * y)
  abs (Sized x) = fromInteger (abs x)
  signum (Sized x) = Sized (signum x)
  fromInteger = wrap lowest

wrap :: Width w => Sized w -> Integer -> Sized w
wrap least@(Sized low) n = Sized (low + mod (n - low) (power (width least)))

-- | Fails if the number does not fit.
exactly :: Integral a => String -> Integer -> a
exactly complaint n = if toInteger x == n then x else errorWithoutStackTrace complaint
  where
    x = fromInteger n

instance Width w => Enum (Sized w) where
  -- GHC's complaints name the type, which is not known here.
  succ (Sized x) = exactly unspecifiedResult (x + 1)
  pred (Sized x) = exactly unspecifiedResult (x - 1)
  toEnum n = exactly unspecifiedResult (toInteger n)
  fromEnum (Sized x) = exactly unspecifiedResult x
  enumFrom x = enumFromTo x maxBound
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else minBound)
  enumFromTo (Sized x) (Sized end) = map Sized (enumFromTo x end)
  enumFromThenTo (Sized x) (Sized y) (Sized end) = map Sized (enumFromThenTo x y end)

instance Width w => Real (Sized w) where
  toRational (Sized x) = toRational x

instance Width w => Integral (Sized w) where
  quotRem (Sized x) (Sized y) = quotient (quotRem x y)
  divMod (Sized x) (Sized y) = quotient (divMod x y)
  toInteger (Sized x) = x

quotient :: Width w => (Integer, Integer) -> (Sized w, Sized w)
quotient (q, r) = (exactly "arithmetic overflow" q, Sized r)

instance Show (Sized w) where
  showsPrec context (Sized x) = showsPrec context x

instance Width w => Read (Sized w) where
  readsPrec = readsIntegral

instance Width w => Ix (Sized w) where
  range = uncurry enumFromTo
  index = offset toInteger
  inRange = isBetween

instance Width w => Bits (Sized w) where
  (.&.) = combine primIntegerAnd
  (.|.) = combine primIntegerOr
  xor = combine primIntegerXor
  complement x = negate x - 1
  shiftL = shiftFiniteLeft
  shiftR = shiftFiniteRight
  unsafeShiftL = withinWidth shiftL
  unsafeShiftR = withinWidth shiftR
  rotate = rotateFinite
  bit = bitDefault
  testBit = testBitDefault
  popCount = popCountDefault
  bitSizeMaybe = Just . finiteBitSize
  isSigned x = minBound `asTypeOf` x < 0

instance Width w => FiniteBits (Sized w) where
  finiteBitSize = width
