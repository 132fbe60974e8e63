module Data.Tuple (fst, snd, swap, uncurry, curry) where

swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
