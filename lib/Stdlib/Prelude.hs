{-# LANGUAGE NoImplicitPrelude #-}

-- | As in every bundled module, the order of the exports breaks ties in the
-- search: everyday vocabulary comes first.
module Prelude
  ( -- * Types and classes
    Bool (..), Maybe (..), Either (..), Ordering (..)
  , Char, String, Int, Integer, Double, Float, Word, Rational
  , IO, IOError, FilePath, ShowS, ReadS
  , Eq, Ord, Enum, Bounded, Show, Read
  , Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat
  , Semigroup, Monoid, Functor, Applicative, Monad, MonadFail, Foldable, Traversable
    -- * Everyday functions
  , map, (++), filter, length, reverse, concat, concatMap, null, elem
  , (+), (-), (*), (==), (<), (<=), (>), (>=), (/=), (&&), (||), not
  , fst, snd, id, maybe, either, max, min, sum, product, foldr, foldl
  , take, drop, zip, zipWith, replicate, any, all, and, or, lookup
  , head, tail, last, init, (!!), maximum, minimum
  , words, unwords, lines, unlines, show, even, odd, div, mod, negate, abs, compare
  , takeWhile, dropWhile, span, break, splitAt, unzip, notElem, iterate, repeat
  , (.), const, flip, uncurry, curry, ($)
  , fmap, pure, (<*>), (>>=), (<>), mempty, traverse, foldMap, mconcat
  , (<$>), return, mapM, sequence, sequenceA, mapM_, sequence_, (>>)
  , enumFromTo, fromIntegral, (/), (^), gcd, lcm, subtract, succ, pred
    -- * Less common ones
  , scanl, scanr, scanl1, scanr1, foldr1, foldl1, cycle, zip3, zipWith3, unzip3
  , divMod, quot, rem, quotRem, signum, sqrt, floor, ceiling, round, truncate
  , fromEnum, toEnum, enumFrom, enumFromThenTo, enumFromThen, minBound, maxBound
  , (=<<), (<$), (*>), (<*), mappend, read
  , putStrLn, print, putStr, putChar, getLine, getContents, getChar, interact
  , readFile, writeFile, appendFile, readLn, readIO
    -- * Rare ones
  , toInteger, fromInteger, realToFrac, toRational, fromRational, recip, (^^), (**)
  , pi, exp, log, logBase, sin, cos, tan, asin, acos, atan, atan2
  , sinh, cosh, tanh, asinh, acosh, atanh, properFraction
  , isNaN, isInfinite, isNegativeZero, isDenormalized, isIEEE
  , floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat
  , exponent, significand, scaleFloat
  , shows, showsPrec, showList, showChar, showString, showParen
  , reads, readsPrec, readList, readParen, lex
  , fail, otherwise, seq, ($!), asTypeOf, userError, ioError
  , until, error, errorWithoutStackTrace, undefined
  ) where

import Swathe.Base
import Swathe.Enum
import Swathe.Floating
import Swathe.Foldable
import Swathe.IO
import Swathe.List
import Swathe.Monad
import Swathe.Number
import Swathe.Prim
import Swathe.Read
import Swathe.Show
import Swathe.Word
