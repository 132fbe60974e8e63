-- | Numbers as rows of bits, in two's complement.
module Swathe.Bits where

import Numeric.Natural (Natural)
import Swathe.Prim

{-# PARTIAL bitSize, unsafeShiftL, unsafeShiftR #-}

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR :: a -> Int -> a
  rotate, rotateL, rotateR, setBit, clearBit, complementBit :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  testBit :: a -> Int -> Bool
  popCount, bitSize :: a -> Int
  bitSizeMaybe :: a -> Maybe Int
  isSigned :: a -> Bool
  shift x n = if n < 0 then shiftR x (negate n) else shiftL x n
  shiftL x n = shift x n
  shiftR x n = shift x (negate n)
  unsafeShiftL x n = shiftL x n
  unsafeShiftR x n = shiftR x n
  rotate x n = if n < 0 then rotateR x (negate n) else rotateL x n
  rotateL x n = rotate x n
  rotateR x n = rotate x (negate n)
  setBit x n = x .|. bit n
  clearBit x n = x .&. complement (bit n)
  complementBit x n = xor x (bit n)
  zeroBits = clearBit (bit 0) 0
  bitSize x = maybe (error unspecifiedResult) id (bitSizeMaybe x)

class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = length (takeWhile not (reverse (bitsOf x)))
  countTrailingZeros x = length (takeWhile not (bitsOf x))

-- | From the lowest.
bitsOf :: FiniteBits a => a -> [Bool]
bitsOf x = map (testBit x) [0 .. finiteBitSize x - 1]

bitDefault :: (Bits a, Num a) => Int -> a
bitDefault n = shiftL 1 n

testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
testBitDefault x n = x .&. bit n /= 0

popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault x = if x == 0 then 0 else 1 + popCountDefault (x .&. (x - 1))

toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned y) || toInteger y /= toInteger x = Nothing
  | otherwise = Just y
  where
    y = fromIntegral x

-- * The methods of the numbers

combine :: Integral a => (Integer -> Integer -> Integer) -> a -> a -> a
combine f x y = fromInteger (f (toInteger x) (toInteger y))

-- | The factor of a shift.
power :: Int -> Integer
power n = if n < 0 then errorWithoutStackTrace "arithmetic overflow" else 2 ^ n

shiftFiniteLeft, shiftFiniteRight, rotateFinite :: (FiniteBits a, Integral a) => a -> Int -> a
shiftFiniteLeft x n = fromInteger (toInteger x * power (min n (finiteBitSize x)))
shiftFiniteRight x n = fromInteger (div (toInteger x) (power (min n (finiteBitSize x))))
rotateFinite x n = fromInteger (high + low)
  where
    width = finiteBitSize x
    (high, low) = divMod (mod (toInteger x) (power width) * power (mod n width)) (power width)

-- | Beyond the width, the result is the processor's.
withinWidth :: FiniteBits a => (a -> Int -> a) -> a -> Int -> a
withinWidth f x n = if n >= 0 && n < finiteBitSize x then f x n else unspecifiedResult

instance Bits Int where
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

instance FiniteBits Int where
  finiteBitSize _ = 64

instance Bits Word where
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

instance FiniteBits Word where
  finiteBitSize _ = 64

-- | GHC takes a negative position in an unbounded number for a huge one.
position :: Int -> Integer
position n = if n < 0 then unspecifiedResult else power n

instance Bits Integer where
  (.&.) = primIntegerAnd
  (.|.) = primIntegerOr
  xor = primIntegerXor
  complement x = negate x - 1
  shiftL x n = x * position n
  shiftR x n = div x (position n)
  rotate = shift
  bit = position
  testBit = testBitDefault
  popCount x = if x < 0 then negate (popCountDefault (negate x)) else popCountDefault x
  bitSizeMaybe _ = Nothing
  isSigned _ = True

instance Bits Natural where
  (.&.) = combine primIntegerAnd
  (.|.) = combine primIntegerOr
  xor = combine primIntegerXor
  complement _ = errorWithoutStackTrace "Bits.complement: Natural complement undefined"
  shiftL x n = x * bit n
  shiftR x n = div x (bit n)
  rotate = shift
  bit = fromInteger . position
  clearBit x n = xor x (x .&. bit n)
  testBit = testBitDefault
  popCount = popCountDefault
  bitSizeMaybe _ = Nothing
  isSigned _ = False

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift x n = n == 0 && x
  rotate x _ = x
  bit n = n == 0
  testBit x n = n == 0 && x
  popCount = fromEnum
  bitSizeMaybe _ = Just 1
  isSigned _ = False

instance FiniteBits Bool where
  finiteBitSize _ = 1
