module Data.Bits
  ( Bits, FiniteBits, (.&.), (.|.), xor, shiftL, shiftR, complement, testBit, popCount, bit
  , setBit, clearBit, complementBit, shift, rotate, rotateL, rotateR, zeroBits
  , finiteBitSize, countLeadingZeros, countTrailingZeros, isSigned, bitSizeMaybe, bitSize
  , unsafeShiftL, unsafeShiftR, toIntegralSized, bitDefault, testBitDefault, popCountDefault
  ) where

import Swathe.Bits
