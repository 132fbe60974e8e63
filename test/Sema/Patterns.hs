-- RUN: swathe --check --strict %s
{-# LANGUAGE BangPatterns, LambdaCase, MultiWayIf, ScopedTypeVariables #-}
{-# LANGUAGE TupleSections, ViewPatterns #-}
module Patterns where

-- {@ mixed [] [1] = 0
--    mixed [1] [] = 1
--    mixed [1] [2] = 2
--    mixed [5] [2, 3] = 3 @}
mixed :: [Int] -> [Int] -> Int
mixed [] _ = 0
mixed _ [] = 1
mixed [1] _ = 2
mixed (_ : _) (_ : _) = 3

-- {@ map fallsThrough [Just 9, Just 4, Just 1, Nothing] = ["big", "even", "odd", "odd"] @}
fallsThrough :: Maybe Int -> String
fallsThrough (Just n)
  | n > limit = "big"
  | 0 <- n `mod` 2, let word = "even" = word
  where limit = 5
fallsThrough _ = "odd"

-- {@ literals (-1) 'x' "ab" 0.5 = 1
--    literals 0 'y' "" 2 = 2
--    literals 0 'x' "abc" (-2) = 3 @}
literals :: (Eq a, Num a) => a -> Char -> String -> Double -> Int
literals (-1) 'x' "ab" 0.5 = 1
literals 0 _ "" 2 = 2
literals _ _ _ _ = 3

-- {@ lazy undefined = 1
--    lazyUse (1, [2]) = 3 @}
lazy, lazyUse :: (Int, [Int]) -> Int
lazy ~(_, _) = 1
lazyUse ~(a, b : _) = a + b

newtype Box = Box Int

-- {@ unbox undefined = 0 @}
unbox :: Box -> Int
unbox (Box _n) = 0

-- {@ whole [1, 2] = [1, 1, 2] @}
whole :: [a] -> [a]
whole list@(x : _) = x : list
whole [] = []

-- {@ viewed 2 "abc" = 'c'
--    viewed 5 "abc" = '?' @}
viewed :: Int -> String -> Char
viewed n (drop n -> c : _) = c
viewed _ _ = '?'

-- {@ total [1 .. 100] = 5050 @}
total :: [Int] -> Int
total = go 0
  where
    go !acc [] = acc
    go !acc ((x :: Int) : xs) = go (acc + x) xs

(low, high) = (1 :: Int, 'z')

-- {@ halves [1 .. 5] = ([1, 3, 5], [2, 4])
--    (halves "", low, high) = (("", ""), 1, 'z') @}
halves :: [a] -> ([a], [a])
halves [] = ([], [])
halves (x : xs) = (x : odds, evens) where (evens, odds) = halves xs

-- {@ map sign [Just (-2), Just 0, Nothing] = [(True, LT), (True, EQ), (False, EQ)] @}
sign :: Maybe Int -> (Bool, Ordering)
sign = \case
  Just n -> (True,) (if | n < 0 -> LT | n > 0 -> GT | otherwise -> EQ)
  Nothing -> (, EQ) False

-- {@ present [Just 1, Nothing, Just 4] = ([2, 8], [1, 4]) @}
present :: [Maybe Int] -> ([Int], [Int])
present ms = ([y | Just x <- ms, let y = 2 * x, y > 0], do { Just x <- ms; pure x })

-- {@ operators 10 = [4, 5, -10, 9, 7] @}
operators :: Int -> [Int]
operators n = [n -. 8 -. 2, (`div` 2) n, -n, subtract 1 $ n, (n -) 3]
  where
    infixr 6 -.
    a -. b = a - b
