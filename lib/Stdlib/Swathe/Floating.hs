{-# LANGUAGE NoImplicitPrelude #-}

-- | Floating-point numbers.
module Swathe.Floating where

import Swathe.Base
import Swathe.Enum
import Swathe.Number
import Swathe.Prim

infixr 8 **

class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt, sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  (**), logBase :: a -> a -> a
  sqrt x = x ** recip 2
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  x ** y = exp (log x * y)
  logBase base x = log x / log base

class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits, exponent :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  exponent x = if x == 0 then 0 else snd (decodeFloat x) + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat n x
    | x == 0 || isNaN x || isInfinite x = x
    | otherwise = case decodeFloat x of
        (m, e) -> encodeFloat m (e + max (-100000) (min 100000 n))
  atan2 y x
    | isNaN x || isNaN y = x + y
    | x > 0 = atan (y / x)
    | hasMinusSign y = negate (atan2 (negate y) x)
    | y == 0 = if hasMinusSign x then pi else y
    | x == 0 = pi / 2
    | otherwise = pi + atan (y / x)

hasMinusSign :: RealFloat a => a -> Bool
hasMinusSign x = x < 0 || isNegativeZero x

-- * Double

instance Eq Double where
  (==) = primDoubleEq
  (/=) = primDoubleNe

instance Ord Double where
  compare x y = if primDoubleLt x y then LT else if primDoubleEq x y then EQ else GT
  (<) = primDoubleLt
  (<=) = primDoubleLe
  (>) = primDoubleGt
  (>=) = primDoubleGe

instance Num Double where
  (+) = primDoubleAdd
  (-) = primDoubleSub
  (*) = primDoubleMul
  negate = primDoubleNegate
  abs x = if hasMinusSign x then primDoubleNegate x else x
  signum x = if x > 0 then 1 else if x < 0 then -1 else x
  fromInteger n = primDoubleFromRatio n 1

instance Real Double where
  toRational x = case decodeFloat x of
    (m, e) -> if e >= 0 then (m * 2 ^ e) :% 1 else m % 2 ^ negate e

instance Fractional Double where
  (/) = primDoubleDivide
  fromRational (n :% d) = primDoubleFromRatio n d

instance RealFrac Double where
  properFraction x = case toRational x of
    n :% d -> (fromInteger (quot n d), primDoubleFromRatio (rem n d) d)

instance Floating Double where
  pi = primDoubleAcos (-1)
  (**) = primDoublePow
  exp = primDoubleExp
  log = primDoubleLog
  sqrt = primDoubleSqrt
  sin = primDoubleSin
  cos = primDoubleCos
  tan = primDoubleTan
  asin = primDoubleAsin
  acos = primDoubleAcos
  atan = primDoubleAtan
  sinh = primDoubleSinh
  cosh = primDoubleCosh
  tanh = primDoubleTanh
  asinh = primDoubleAsinh
  acosh = primDoubleAcosh
  atanh = primDoubleAtanh

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat x = primSeq x (primDoubleMantissa x, primDoubleExponent x)
  encodeFloat m e
    | e >= 0 = primDoubleFromRatio (m * 2 ^ min e 1100) 1
    | otherwise = primDoubleFromRatio m (2 ^ negate e)
  isNaN x = primDoubleNe x x
  isInfinite x = x /= 0 && x == x / 2
  isDenormalized x = x /= 0 && exponent x < -1021
  isNegativeZero x = x == 0 && 1 / x < 0
  isIEEE _ = True

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom x = stepsFrom x 1
  enumFromThen x y = stepsFrom x $! y - x
  enumFromTo x end = stepsNear x 1 end
  enumFromThenTo x y end = stepsNear x (y - x) end

-- * Float

-- | A Double that binary32 represents exactly.
newtype Float = Float Double

narrow :: Double -> Float
narrow x = Float (primDoubleRoundToFloat x)

widen :: Float -> Double
widen (Float x) = x

instance Eq Float where
  Float x == Float y = x == y

instance Ord Float where
  compare (Float x) (Float y) = compare x y
  Float x > Float y = x > y
  Float x >= Float y = x >= y

instance Num Float where
  Float x + Float y = narrow (x + y)
  Float x * Float y = narrow (x * y)
  negate = Float . negate . widen
  abs = Float . abs . widen
  signum = Float . signum . widen
  fromInteger = narrow . fromInteger

instance Real Float where
  toRational = toRational . widen

instance Fractional Float where
  Float x / Float y = narrow (x / y)
  fromRational = narrow . fromRational

instance RealFrac Float where
  properFraction (Float x) = case properFraction x of (whole, part) -> (whole, Float part)

instance Floating Float where
  pi = narrow pi
  Float x ** Float y = narrow (x ** y)
  exp = narrow . exp . widen
  log = narrow . log . widen
  sqrt = narrow . sqrt . widen
  sin = narrow . sin . widen
  cos = narrow . cos . widen
  tan = narrow . tan . widen
  asin = narrow . asin . widen
  acos = narrow . acos . widen
  atan = narrow . atan . widen
  sinh = narrow . sinh . widen
  cosh = narrow . cosh . widen
  tanh = narrow . tanh . widen
  asinh = narrow . asinh . widen
  acosh = narrow . acosh . widen
  atanh = narrow . atanh . widen

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat (Float x) = case decodeFloat x of
    (m, e) -> if m == 0 then (0, 0) else (quot m 536870912, e + 29)
  encodeFloat m e = narrow (encodeFloat m e)
  isNaN = isNaN . widen
  isInfinite = isInfinite . widen
  isDenormalized x = x /= 0 && exponent x < -125
  isNegativeZero = isNegativeZero . widen
  isIEEE _ = True

instance Enum Float where
  toEnum = fromIntegral
  fromEnum = truncate
  succ = (+ 1)
  pred = subtract 1
  enumFrom x = stepsFrom x 1
  enumFromTo x = stepsNear x 1
  enumFromThen x y = stepsFrom x $! y - x
  enumFromThenTo x y = stepsNear x (y - x)
