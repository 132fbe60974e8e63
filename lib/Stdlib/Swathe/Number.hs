{-# LANGUAGE NoImplicitPrelude #-}

-- | Exact arithmetic: integer division, powers and fractions.
module Swathe.Number where

import Swathe.Base
import Swathe.Enum
import Swathe.List
import Swathe.Prim

infixr 8 ^, ^^
infixl 7 /, %, :%, `quot`, `rem`, `div`, `mod`

{-# PARTIAL quot, rem, div, mod, quotRem, divMod, (^), (%) #-}

class (Num a, Ord a) => Real a where
  toRational :: a -> Rational

class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  quot x y = fst (quotRem x y)
  rem x y = snd (quotRem x y)
  div x y = fst (divMod x y)
  mod x y = snd (divMod x y)
  divMod x y = case quotRem x y of
    (q, r) -> if r /= 0 && (r < 0) /= (y < 0) then (q - 1, r + y) else (q, r)

class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  x / y = x * recip y
  recip x = 1 / x

class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, part) ->
      let excess = compare (2 * abs part) 1
      in if excess == LT || excess == EQ && even whole
           then whole
           else if part < 0 then whole - 1 else whole + 1
  ceiling x = case properFraction x of
    (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of
    (whole, part) -> if part < 0 then whole - 1 else whole

even :: Integral a => a -> Bool
even n = primIntegerEq (primIntegerRem (toInteger n) 2) 0

odd :: Integral a => a -> Bool
odd n = primIntegerNe (primIntegerRem (toInteger n) 2) 0

gcd :: Integral a => a -> a -> a
gcd x y
  -- The absolute value of minBound is negative, and GHC lets that show.
  | abs x < 0 || abs y < 0 = euclid (abs x) (abs y)
  | otherwise = fromInteger (primIntegerGcd (toInteger x) (toInteger y))
  where
    euclid a b = if b == 0 then a else euclid b (rem a b)

lcm :: Integral a => a -> a -> a
lcm x y = if y == 0 || x == 0 then 0 else abs (quot x (gcd x y) * y)

(^) :: (Num a, Integral b) => a -> b -> a
x ^ n = case primIntegerCompare (toInteger n) 0 of
  LT -> error "Negative exponent"
  EQ -> 1
  GT -> combineCopies (*) (toInteger n) x

(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n < 0 then recip (x ^ negate n) else x ^ n

-- | Joins a positive number of copies with an associative operation, by
-- repeated squaring from the lowest bit of the count.
combineCopies :: (a -> a -> a) -> Integer -> a -> a
combineCopies op count x
  | count == 1 = x
  | primIntegerRem count 2 == 0 = combineCopies op (primIntegerQuot count 2) (op x x)
  | otherwise = onto x (primIntegerQuot count 2) (op x x)
  where
    onto acc n square
      | primIntegerEq n 1 = op square acc
      | otherwise =
          onto (if odd n then op square acc else acc) (primIntegerQuot n 2) (op square square)

fromIntegral :: (Integral a, Num b) => a -> b
fromIntegral n = fromInteger (toInteger n)

realToFrac :: (Real a, Fractional b) => a -> b
realToFrac x = fromRational (toRational x)

instance Real Int where
  toRational n = primIntToInteger n :% 1

instance Integral Int where
  quot = primIntQuot
  rem = primIntRem
  div = primIntDiv
  mod = primIntMod
  quotRem x y = primSeq (primIntRem x y) (primIntQuot x y, primIntRem x y)
  divMod x y = primSeq (primIntMod x y) (primIntDiv x y, primIntMod x y)
  toInteger = primIntToInteger

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = primIntegerQuot
  rem = primIntegerRem
  div = primIntegerDiv
  mod = primIntegerMod
  quotRem x y = let r = primIntegerRem x y in primSeq r (primIntegerQuot x y, r)
  divMod x y = let r = primIntegerMod x y in primSeq r (primIntegerDiv x y, r)
  toInteger = id

-- * Fractions

-- | In lowest terms, with a positive denominator.
data Ratio a = !a :% !a

type Rational = Ratio Integer

(%) :: Integral a => a -> a -> Ratio a
n % d
  | d == 0 = error "Ratio has zero denominator"
  | otherwise = let common = gcd n d * signum d in quot n common :% quot d common

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = (a * d + c * b) % (b * d)
  (a :% b) * (c :% d) = (a * c) % (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => Fractional (Ratio a) where
  recip (n :% d) = d % n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = (fromIntegral (quot n d), rem n d :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromIntegral
  fromEnum = truncate
  enumFrom x = stepsFrom x 1
  enumFromThen x y = stepsFrom x (y - x)
  enumFromTo x end = stepsNear x 1 end
  enumFromThenTo x y end = stepsNear x (y - x) end

-- | A progression that multiplies the step, so rounding errors do not add up.
stepsFrom :: Fractional a => a -> a -> [a]
stepsFrom x step = map (\k -> x + k * step) (countFrom 0 1)

-- | The same, until it is more than half a step past the end.
stepsNear :: (Ord a, Fractional a) => a -> a -> a -> [a]
stepsNear x step end =
  let limit = end + step / 2
  in takeWhile (if step >= 0 then (<= limit) else (>= limit)) (stepsFrom x step)
