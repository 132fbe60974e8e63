module Data.Ratio (Ratio, Rational, (%), numerator, denominator) where

import Swathe.Number

{-# INCOMPLETE #-}

numerator :: Ratio a -> a
numerator (n :% _) = n

denominator :: Ratio a -> a
denominator (_ :% d) = d
