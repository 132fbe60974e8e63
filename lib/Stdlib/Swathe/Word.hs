{-# LANGUAGE NoImplicitPrelude #-}

-- | Unsigned machine words.
module Swathe.Word (Word) where

import Swathe.Base
import Swathe.Enum
import Swathe.List
import Swathe.Number
import Swathe.Prim
import Swathe.Read
import Swathe.Show

-- | From 0 to 2^64 - 1.
newtype Word = Word Integer

instance Eq Word where
  Word x == Word y = x == y

instance Ord Word where
  compare (Word x) (Word y) = compare x y

instance Bounded Word where
  minBound = Word 0
  maxBound = Word 18446744073709551615

instance Num Word where
  Word x + Word y = fromInteger (x + y)
  Word x - Word y = fromInteger (x - y)
  Word x * Word y = fromInteger (x * y)
  abs = id
  signum (Word x) = Word (signum x)
  fromInteger n = Word (mod n 18446744073709551616)

instance Enum Word where
  succ x = if x == maxBound then error "succ: overflow" else x + 1
  pred x = if x == 0 then error "pred: overflow" else x - 1
  toEnum n = if n < 0 then error "toEnum: negative" else fromIntegral n
  fromEnum (Word x) = if x > 9223372036854775807 then error "fromEnum: overflow" else fromInteger x
  enumFrom x = enumFromTo x maxBound
  enumFromThen x y = enumFromThenTo x y (if y >= x then maxBound else 0)
  enumFromTo (Word x) (Word end) = map Word (enumFromTo x end)
  enumFromThenTo (Word x) (Word y) (Word end) = map Word (enumFromThenTo x y end)

instance Real Word where
  toRational (Word x) = toRational x

instance Integral Word where
  quotRem (Word x) (Word y) = case quotRem x y of (q, r) -> (Word q, Word r)
  toInteger (Word x) = x

instance Show Word where
  show (Word x) = show x

instance Read Word where
  readsPrec = readsIntegral
