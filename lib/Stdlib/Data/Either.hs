module Data.Either
  ( Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight
  ) where

import Swathe.List (consFirst, consSecond)

lefts :: [Either a b] -> [a]
lefts [] = []
lefts (Left x : rest) = x : lefts rest
lefts (_ : rest) = lefts rest

rights :: [Either a b] -> [b]
rights [] = []
rights (Right y : rest) = y : rights rest
rights (_ : rest) = rights rest

partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers [] = ([], [])
partitionEithers (Left x : rest) = consFirst x (partitionEithers rest)
partitionEithers (Right y : rest) = consSecond y (partitionEithers rest)

isLeft :: Either a b -> Bool
isLeft (Left _) = True
isLeft _ = False

isRight :: Either a b -> Bool
isRight (Right _) = True
isRight _ = False

fromLeft :: a -> Either a b -> a
fromLeft _ (Left x) = x
fromLeft fallback _ = fallback

fromRight :: b -> Either a b -> b
fromRight _ (Right y) = y
fromRight fallback _ = fallback
