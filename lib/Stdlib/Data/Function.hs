module Data.Function (on, id, const, (.), flip, ($), (&), fix) where

infixl 1 &
infixl 0 `on`

{-# DIVERGES fix #-}

on :: (b -> b -> c) -> (a -> b) -> a -> a -> c
on combine view x y = combine (view x) (view y)

(&) :: a -> (a -> b) -> b
x & f = f x

fix :: (a -> a) -> a
fix f = let result = f result in result
