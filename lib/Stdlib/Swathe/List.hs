{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's list functions. Those named @…List@ are the list cases of
-- functions that the Prelude offers for any Foldable.
module Swathe.List where

import Swathe.Base
import Swathe.Prim

infixl 9 !!
infixr 5 ++

{-# PARTIAL head, tail, last, init, (!!), cycle, repeat, iterate #-}

-- * Taking apart

head :: [a] -> a
head (x : _) = x
head [] = error "Prelude.head: empty list"

tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = error "Prelude.tail: empty list"

last :: [a] -> a
last [x] = x
last (_ : xs) = last xs
last [] = error "Prelude.last: empty list"

init :: [a] -> [a]
init [_] = []
init (x : xs) = x : init xs
init [] = error "Prelude.init: empty list"

(!!) :: [a] -> Int -> a
list !! n
  | primIntLt n 0 = error "Prelude.!!: negative index"
  | otherwise = case list of
      x : xs -> if primIntEq n 0 then x else xs !! primIntSub n 1
      [] -> error "Prelude.!!: index too large"

take :: Int -> [a] -> [a]
take n list
  | primIntLe n 0 = []
  | otherwise = case list of
      [] -> []
      x : xs -> x : take (primIntSub n 1) xs

drop :: Int -> [a] -> [a]
drop n list
  | primIntLe n 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (primIntSub n 1) xs

splitAt :: Int -> [a] -> ([a], [a])
splitAt n xs = if primIntLe n 0 then ([], xs) else primSeq xs (take n xs, drop n xs)

takeWhile :: (a -> Bool) -> [a] -> [a]
takeWhile _ [] = []
takeWhile p (x : xs) = if p x then x : takeWhile p xs else []

dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile _ [] = []
dropWhile p list@(x : xs) = if p x then dropWhile p xs else list

span :: (a -> Bool) -> [a] -> ([a], [a])
span _ [] = ([], [])
span p list@(x : xs) = if p x then consFirst x (span p xs) else ([], list)

break :: (a -> Bool) -> [a] -> ([a], [a])
break _ [] = ([], [])
break p list@(x : xs) = if p x then ([], list) else consFirst x (break p xs)

-- | Adds to one side of a pair without evaluating the pair.
consFirst :: a -> ([a], b) -> ([a], b)
consFirst x pair = (x : fst pair, snd pair)

consSecond :: b -> (a, [b]) -> (a, [b])
consSecond y pair = (fst pair, y : snd pair)

lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup wanted ((key, value) : rest) =
  if wanted == key then Just value else lookup wanted rest

-- * Transforming

map :: (a -> b) -> [a] -> [b]
map _ [] = []
map f (x : xs) = f x : map f xs

filter :: (a -> Bool) -> [a] -> [a]
filter _ [] = []
filter p (x : xs) = if p x then x : filter p xs else filter p xs

(++) :: [a] -> [a] -> [a]
[] ++ ys = ys
(x : xs) ++ ys = x : (xs ++ ys)

reverse :: [a] -> [a]
reverse xs = reverseOnto xs []

reverseOnto :: [a] -> [a] -> [a]
reverseOnto [] done = done
reverseOnto (x : xs) done = reverseOnto xs (x : done)

concatList :: [[a]] -> [a]
concatList [] = []
concatList (xs : rest) = xs ++ concatList rest

concatMapList :: (a -> [b]) -> [a] -> [b]
concatMapList _ [] = []
concatMapList f (x : xs) = f x ++ concatMapList f xs

-- * Building

replicate :: Int -> a -> [a]
replicate n x = if primIntLe n 0 then [] else x : replicate (primIntSub n 1) x

repeat :: a -> [a]
repeat x = x : repeat x

iterate :: (a -> a) -> a -> [a]
iterate f x = x : iterate f (f x)

cycle :: [a] -> [a]
cycle [] = error "Prelude.cycle: empty list"
cycle xs = xs ++ cycle xs

scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f acc list = acc : case list of
  [] -> []
  x : xs -> scanl f (f acc x) xs

scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let rest = scanr f end xs in f x (head rest) : rest

scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 _ [] = []
scanr1 _ [x] = [x]
scanr1 f (x : xs) = let rest = scanr1 f xs in f x (head rest) : rest

-- * Folding

foldrList :: (a -> b -> b) -> b -> [a] -> b
foldrList _ end [] = end
foldrList f end (x : xs) = f x (foldrList f end xs)

foldlList :: (b -> a -> b) -> b -> [a] -> b
foldlList _ acc [] = acc
foldlList f acc (x : xs) = foldlList f (f acc x) xs

strictFoldlList :: (b -> a -> b) -> b -> [a] -> b
strictFoldlList _ acc [] = acc
strictFoldlList f acc (x : xs) = primSeq acc (strictFoldlList f (f acc x) xs)

foldr1List :: (a -> a -> a) -> [a] -> a
foldr1List _ [x] = x
foldr1List f (x : xs) = f x (foldr1List f xs)
foldr1List _ [] = error "Prelude.foldr1: empty list"

foldl1List :: (a -> a -> a) -> [a] -> a
foldl1List f (x : xs) = foldlList f x xs
foldl1List _ [] = error "Prelude.foldl1: empty list"

strictFoldl1List :: (a -> a -> a) -> [a] -> a
strictFoldl1List f (x : xs) = strictFoldlList f x xs
strictFoldl1List _ [] = error "Prelude.foldl1': empty list"

nullList :: [a] -> Bool
nullList [] = True
nullList _ = False

lengthList :: [a] -> Int
lengthList xs = addLength 0 xs

addLength :: Int -> [a] -> Int
addLength n [] = n
addLength n (_ : xs) = primSeq n (addLength (primIntAdd n 1) xs)

elemList :: Eq a => a -> [a] -> Bool
elemList _ [] = False
elemList wanted (x : xs) = if wanted == x then True else elemList wanted xs

anyList :: (a -> Bool) -> [a] -> Bool
anyList _ [] = False
anyList p (x : xs) = if p x then True else anyList p xs

allList :: (a -> Bool) -> [a] -> Bool
allList _ [] = True
allList p (x : xs) = if p x then allList p xs else False

-- * Zipping

zip :: [a] -> [b] -> [(a, b)]
zip (x : xs) (y : ys) = (x, y) : zip xs ys
zip _ _ = []

zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 (x : xs) (y : ys) (z : zs) = (x, y, z) : zip3 xs ys zs
zip3 _ _ _ = []

zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
zipWith f (x : xs) (y : ys) = f x y : zipWith f xs ys
zipWith _ _ _ = []

zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
zipWith3 f (x : xs) (y : ys) (z : zs) = f x y z : zipWith3 f xs ys zs
zipWith3 _ _ _ _ = []

unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : pairs) = let rest = unzip pairs in (x : fst rest, y : snd rest)

unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)

-- * Strings

lines :: String -> [String]
lines [] = []
lines text =
  let parts = break (primCharEq '\n') text in fst parts : lines (drop 1 (snd parts))

unlines :: [String] -> String
unlines [] = []
unlines (line : rest) = line ++ '\n' : unlines rest

words :: String -> [String]
words [] = []
words text@(c : cs)
  | primCharIsSpace c = words cs
  | otherwise = case break primCharIsSpace text of (word, rest) -> word : words rest

unwords :: [String] -> String
unwords [] = []
unwords (word : rest) = word ++ case rest of
  [] -> []
  _ -> ' ' : unwords rest

isDigit :: Char -> Bool
isDigit c = if primCharGe c '0' then primCharLe c '9' else False
