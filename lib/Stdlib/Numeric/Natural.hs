{-# LANGUAGE GeneralizedNewtypeDeriving #-}

module Numeric.Natural (Natural) where

-- | Never negative.
newtype Natural = Natural Integer
  deriving (Eq, Ord, Real, Integral)

instance Num Natural where
  Natural x + Natural y = Natural (x + y)
  Natural x - Natural y = fromInteger (x - y)
  Natural x * Natural y = Natural (x * y)
  abs = id
  signum (Natural x) = Natural (signum x)
  fromInteger n = if n < 0 then error "arithmetic underflow" else Natural n

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum = fromIntegral
  fromEnum (Natural n) = fromInteger n
  enumFrom n = iterate (+ 1) n
  enumFromThen (Natural x) (Natural y) = map Natural (takeWhile (>= 0) (enumFromThen x y))
  enumFromTo (Natural x) (Natural end) = map Natural (enumFromTo x end)
  enumFromThenTo (Natural x) (Natural y) (Natural end) = map Natural (enumFromThenTo x y end)

instance Show Natural where
  show (Natural n) = show n
