{-# LANGUAGE DerivingStrategies, GeneralizedNewtypeDeriving #-}

module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Data.Bits
import Data.Ix
import Swathe.Sized

data Signed8

instance Width Signed8 where
  width _ = 8
  lowest = Sized (-128)

newtype Int8 = Int8 (Sized Signed8)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)

data Signed16

instance Width Signed16 where
  width _ = 16
  lowest = Sized (-32768)

newtype Int16 = Int16 (Sized Signed16)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)

data Signed32

instance Width Signed32 where
  width _ = 32
  lowest = Sized (-2147483648)

newtype Int32 = Int32 (Sized Signed32)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)

data Signed64

instance Width Signed64 where
  width _ = 64
  lowest = Sized (-9223372036854775808)

newtype Int64 = Int64 (Sized Signed64)
  deriving newtype (Eq, Ord, Bounded, Num, Enum, Real, Integral, Show, Read, Ix, Bits, FiniteBits)
