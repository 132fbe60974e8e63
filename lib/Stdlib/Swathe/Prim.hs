{-# LANGUAGE NoImplicitPrelude #-}

-- | The types and operations that the evaluator provides.
--
-- A primitive evaluates all of its arguments, from left to right, unless its
-- comment says otherwise. Lists, tuples, unit and functions are built-in syntax.
--
-- Other modules may import the primitive named "opaque" at any type. It stands
-- for code that cannot be run: evaluation that needs its value is blocked.
module Swathe.Prim where

-- | 64 bits in two's complement. Arithmetic wraps.
data Int

-- | Unbounded.
data Integer

-- | IEEE 754 binary64.
data Double

-- | A code point, from 0 to 0x10FFFF.
data Char

data Bool = False | True

data Ordering = LT | EQ | GT

-- * Control

-- Evaluates the first argument only, then continues with the second.
foreign import prim "seq" primSeq :: a -> b -> b

-- Fails. The message need not be evaluated.
foreign import prim "error" primError :: [Char] -> a

-- Stands for what GHC's library may return when a caller breaks its promise.
foreign import prim "opaque" unspecifiedResult :: a

-- Orders by constructor, or by number. Fails on functions, and on Integers
-- beyond 64 bits.
foreign import prim "compareHeads" primCompareHeads :: a -> a -> Ordering

-- The position of a constructor, or the bits of a number; 0 for a function.
foreign import prim "headCode" primHeadCode :: a -> Int

-- The fields of a constructor, whatever their real types; none for a number.
foreign import prim "fields" primFields :: a -> [a]

-- * Int

foreign import prim "intEq" primIntEq :: Int -> Int -> Bool
foreign import prim "intNe" primIntNe :: Int -> Int -> Bool
foreign import prim "intLt" primIntLt :: Int -> Int -> Bool
foreign import prim "intLe" primIntLe :: Int -> Int -> Bool
foreign import prim "intGt" primIntGt :: Int -> Int -> Bool
foreign import prim "intGe" primIntGe :: Int -> Int -> Bool
foreign import prim "intCompare" primIntCompare :: Int -> Int -> Ordering
foreign import prim "intAdd" primIntAdd :: Int -> Int -> Int
foreign import prim "intSub" primIntSub :: Int -> Int -> Int
foreign import prim "intMul" primIntMul :: Int -> Int -> Int
foreign import prim "intNegate" primIntNegate :: Int -> Int

-- Quot rounds towards zero and Div downwards. All four fail on a zero divisor.
-- Quot and Div also fail on minBound and -1, where Rem and Mod give 0.
foreign import prim "intQuot" primIntQuot :: Int -> Int -> Int
foreign import prim "intRem" primIntRem :: Int -> Int -> Int
foreign import prim "intDiv" primIntDiv :: Int -> Int -> Int
foreign import prim "intMod" primIntMod :: Int -> Int -> Int

foreign import prim "intToInteger" primIntToInteger :: Int -> Integer

-- * Integer

foreign import prim "integerEq" primIntegerEq :: Integer -> Integer -> Bool
foreign import prim "integerNe" primIntegerNe :: Integer -> Integer -> Bool
foreign import prim "integerLt" primIntegerLt :: Integer -> Integer -> Bool
foreign import prim "integerLe" primIntegerLe :: Integer -> Integer -> Bool
foreign import prim "integerGt" primIntegerGt :: Integer -> Integer -> Bool
foreign import prim "integerGe" primIntegerGe :: Integer -> Integer -> Bool
foreign import prim "integerCompare" primIntegerCompare :: Integer -> Integer -> Ordering
foreign import prim "integerAdd" primIntegerAdd :: Integer -> Integer -> Integer
foreign import prim "integerSub" primIntegerSub :: Integer -> Integer -> Integer
foreign import prim "integerMul" primIntegerMul :: Integer -> Integer -> Integer
foreign import prim "integerNegate" primIntegerNegate :: Integer -> Integer

-- Quot rounds towards zero and Div downwards. All four fail on a zero divisor.
foreign import prim "integerQuot" primIntegerQuot :: Integer -> Integer -> Integer
foreign import prim "integerRem" primIntegerRem :: Integer -> Integer -> Integer
foreign import prim "integerDiv" primIntegerDiv :: Integer -> Integer -> Integer
foreign import prim "integerMod" primIntegerMod :: Integer -> Integer -> Integer

-- Never negative; 0 for 0 and 0.
foreign import prim "integerGcd" primIntegerGcd :: Integer -> Integer -> Integer

-- Bit by bit, in two's complement.
foreign import prim "integerAnd" primIntegerAnd :: Integer -> Integer -> Integer
foreign import prim "integerOr" primIntegerOr :: Integer -> Integer -> Integer
foreign import prim "integerXor" primIntegerXor :: Integer -> Integer -> Integer

-- Keeps the low 64 bits.
foreign import prim "integerToInt" primIntegerToInt :: Integer -> Int

-- Decimal digits, after a minus sign if negative.
foreign import prim "integerShow" primIntegerShow :: Integer -> [Char]

-- * Double

-- Comparisons with NaN are False, except Ne.
foreign import prim "doubleEq" primDoubleEq :: Double -> Double -> Bool
foreign import prim "doubleNe" primDoubleNe :: Double -> Double -> Bool
foreign import prim "doubleLt" primDoubleLt :: Double -> Double -> Bool
foreign import prim "doubleLe" primDoubleLe :: Double -> Double -> Bool
foreign import prim "doubleGt" primDoubleGt :: Double -> Double -> Bool
foreign import prim "doubleGe" primDoubleGe :: Double -> Double -> Bool
foreign import prim "doubleAdd" primDoubleAdd :: Double -> Double -> Double
foreign import prim "doubleSub" primDoubleSub :: Double -> Double -> Double
foreign import prim "doubleMul" primDoubleMul :: Double -> Double -> Double
foreign import prim "doubleDivide" primDoubleDivide :: Double -> Double -> Double
foreign import prim "doubleNegate" primDoubleNegate :: Double -> Double

-- As the C library's functions of these names.
foreign import prim "doublePow" primDoublePow :: Double -> Double -> Double
foreign import prim "doubleExp" primDoubleExp :: Double -> Double
foreign import prim "doubleLog" primDoubleLog :: Double -> Double
foreign import prim "doubleSqrt" primDoubleSqrt :: Double -> Double
foreign import prim "doubleSin" primDoubleSin :: Double -> Double
foreign import prim "doubleCos" primDoubleCos :: Double -> Double
foreign import prim "doubleTan" primDoubleTan :: Double -> Double
foreign import prim "doubleAsin" primDoubleAsin :: Double -> Double
foreign import prim "doubleAcos" primDoubleAcos :: Double -> Double
foreign import prim "doubleAtan" primDoubleAtan :: Double -> Double
foreign import prim "doubleSinh" primDoubleSinh :: Double -> Double
foreign import prim "doubleCosh" primDoubleCosh :: Double -> Double
foreign import prim "doubleTanh" primDoubleTanh :: Double -> Double
foreign import prim "doubleAsinh" primDoubleAsinh :: Double -> Double
foreign import prim "doubleAcosh" primDoubleAcosh :: Double -> Double
foreign import prim "doubleAtanh" primDoubleAtanh :: Double -> Double

-- The nearest value to numerator / denominator, ties to even. The denominator
-- is positive.
foreign import prim "doubleFromRatio" primDoubleFromRatio :: Integer -> Integer -> Double

-- The two halves of decodeFloat: x = mantissa * 2 ^ exponent, where the
-- mantissa has exactly 53 bits, or both are 0.
foreign import prim "doubleMantissa" primDoubleMantissa :: Double -> Integer
foreign import prim "doubleExponent" primDoubleExponent :: Double -> Int

-- The nearest IEEE 754 binary32 value.
foreign import prim "doubleRoundToFloat" primDoubleRoundToFloat :: Double -> Double

-- As Haskell's show, with the fewest digits that identify the binary64 or the
-- binary32 value: "0.1", "-2.0", "1.0e-2", "1.0e7", "NaN", "Infinity".
foreign import prim "doubleShow" primDoubleShow :: Double -> [Char]
foreign import prim "doubleShowAsFloat" primDoubleShowAsFloat :: Double -> [Char]

-- * Char

foreign import prim "charEq" primCharEq :: Char -> Char -> Bool
foreign import prim "charNe" primCharNe :: Char -> Char -> Bool
foreign import prim "charLt" primCharLt :: Char -> Char -> Bool
foreign import prim "charLe" primCharLe :: Char -> Char -> Bool
foreign import prim "charGt" primCharGt :: Char -> Char -> Bool
foreign import prim "charGe" primCharGe :: Char -> Char -> Bool
foreign import prim "charCompare" primCharCompare :: Char -> Char -> Ordering
foreign import prim "charToInt" primCharToInt :: Char -> Int

-- Fails outside the range of code points.
foreign import prim "intToChar" primIntToChar :: Int -> Char

-- Unicode classes and simple case mappings, as in Data.Char.
foreign import prim "charIsUpper" primCharIsUpper :: Char -> Bool
foreign import prim "charIsLower" primCharIsLower :: Char -> Bool
foreign import prim "charIsAlpha" primCharIsAlpha :: Char -> Bool
foreign import prim "charIsAlphaNum" primCharIsAlphaNum :: Char -> Bool
foreign import prim "charIsSpace" primCharIsSpace :: Char -> Bool
foreign import prim "charIsPrint" primCharIsPrint :: Char -> Bool
foreign import prim "charToUpper" primCharToUpper :: Char -> Char
foreign import prim "charToLower" primCharToLower :: Char -> Char
