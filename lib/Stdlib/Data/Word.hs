{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

module Data.Word
  ( Word, Word8, Word16, Word32, Word64, byteSwap16, byteSwap32, byteSwap64, bitReverse8
  , bitReverse16, bitReverse32, bitReverse64
  ) where

import Data.Bits
import Data.Ix
import Swathe.Sized

data Unsigned8

instance Width Unsigned8 where
  width _ = 8
  lowest = Sized 0

newtype Word8 = Word8 (Sized Unsigned8)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)

data Unsigned16

instance Width Unsigned16 where
  width _ = 16
  lowest = Sized 0

newtype Word16 = Word16 (Sized Unsigned16)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)

data Unsigned32

instance Width Unsigned32 where
  width _ = 32
  lowest = Sized 0

newtype Word32 = Word32 (Sized Unsigned32)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)

data Unsigned64

instance Width Unsigned64 where
  width _ = 64
  lowest = Sized 0

newtype Word64 = Word64 (Sized Unsigned64)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)

-- | Reverses the order of the groups of so many bits.
mirror :: (FiniteBits a, Num a) => Int -> a -> a
mirror group x =
  foldl (\done n -> shiftL done group .|. shiftR x n .&. (bit group - 1)) 0
    [0, group .. finiteBitSize x - 1]

byteSwap16 :: Word16 -> Word16
byteSwap16 = mirror 8

byteSwap32 :: Word32 -> Word32
byteSwap32 = mirror 8

byteSwap64 :: Word64 -> Word64
byteSwap64 = mirror 8

bitReverse8 :: Word8 -> Word8
bitReverse8 = mirror 1

bitReverse16 :: Word16 -> Word16
bitReverse16 = mirror 1

bitReverse32 :: Word32 -> Word32
bitReverse32 = mirror 1

bitReverse64 :: Word64 -> Word64
bitReverse64 = mirror 1
