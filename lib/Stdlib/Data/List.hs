-- The functions that take a relation give GHC's results even when it is not an
-- equivalence or an order, because the search tries such arguments.
module Data.List
  ( sort, nub, group, partition, find, intercalate, intersperse, transpose
  , isPrefixOf, isSuffixOf, isInfixOf, sortOn, sortBy, groupBy, insert, delete
  , (\\), union, intersect, tails, inits, elemIndex, findIndex, uncons, unfoldr
  , maximumBy, minimumBy, stripPrefix, dropWhileEnd, elemIndices, findIndices
  , subsequences, permutations, isSubsequenceOf, mapAccumL, mapAccumR, foldl'
    -- * Also in the Prelude
  , map, (++), filter, length, reverse, concat, concatMap, null, elem, sum, product
  , foldr, foldl, take, drop, zip, zipWith, replicate, any, all, and, or, lookup
  , head, tail, last, init, (!!), maximum, minimum, words, unwords, lines, unlines
  , takeWhile, dropWhile, span, break, splitAt, unzip, notElem, iterate, repeat
  , scanl, scanr, scanl1, scanr1, foldr1, foldl1, cycle, zip3, zipWith3, unzip3
    -- * Rare ones
  , nubBy, insertBy, deleteBy, deleteFirstsBy, unionBy, intersectBy, singleton
  , foldl1', scanl', iterate', genericLength, genericTake, genericDrop
  , genericSplitAt, genericIndex, genericReplicate
  , zip4, zipWith4, unzip4, zip5, zipWith5, unzip5
  , zip6, zipWith6, unzip6, zip7, zipWith7, unzip7
  ) where

import Swathe.Foldable (foldl')
import Swathe.Folds
import Swathe.List
import Swathe.Zip

infix 5 \\

{-# PARTIAL foldl1', genericIndex, iterate', unfoldr #-}

-- * Building and taking apart

singleton :: a -> [a]
singleton x = [x]

uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
unfoldr step seed = case step seed of
  Nothing -> []
  Just (x, next) -> x : unfoldr step next

intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (x : xs) = x : precedeEach separator xs

precedeEach :: a -> [a] -> [a]
precedeEach _ [] = []
precedeEach separator (x : xs) = separator : x : precedeEach separator xs

intercalate :: [a] -> [[a]] -> [a]
intercalate separator parts = concatList (intersperse separator parts)

transpose :: [[a]] -> [[a]]
transpose rows = case filter (not . nullList) rows of
  [] -> []
  filled -> map head filled : transpose (map tail filled)

inits :: [a] -> [[a]]
inits list = [] : case list of
  [] -> []
  x : xs -> map (x :) (inits xs)

tails :: [a] -> [[a]]
tails list = list : case list of
  [] -> []
  _ : xs -> tails xs

subsequences :: [a] -> [[a]]
subsequences list = [] : case list of
  [] -> []
  x : xs -> [x] : concatMapList (\rest -> [rest, x : rest]) (tail (subsequences xs))

-- | Each element in turn moves forward into every arrangement of those before it.
permutations :: [a] -> [[a]]
permutations list = list : moves [] list
  where
    moves _ [] = []
    moves before (x : after) =
      [ front ++ x : back ++ after
      | arranged <- permutations before
      , (front, back@(_ : _)) <- zip (inits arranged) (tails arranged)
      ] ++ moves (x : before) after

partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition p (x : xs) =
  if p x then consFirst x (partition p xs) else consSecond x (partition p xs)

dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd _ [] = []
dropWhileEnd p (x : xs) =
  let rest = dropWhileEnd p xs in if p x && nullList rest then [] else x : rest

group :: Eq a => [a] -> [[a]]
group xs = groupBy (==) xs

groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy same (x : xs) =
  let parts = span (same x) xs in (x : fst parts) : groupBy same (snd parts)

-- * Searching

stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] ys = Just ys
stripPrefix (x : xs) (y : ys) = if x == y then stripPrefix xs ys else Nothing
stripPrefix _ [] = Nothing

isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = if x == y then isPrefixOf xs ys else False
isPrefixOf _ [] = False

isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix whole = skip suffix whole
  where
    skip [] ahead = suffix == foldlList (\rest _ -> tail rest) whole ahead
    skip (_ : xs) (_ : ahead) = skip xs ahead
    skip _ [] = False

isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part whole = anyList (isPrefixOf part) (tails whole)

isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf (x : xs) whole = case dropWhile (x /=) whole of
  [] -> False
  _ : rest -> isSubsequenceOf xs rest

elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x xs = findIndex (x ==) xs

elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x xs = indicesFrom 0 (x ==) xs

findIndex :: (a -> Bool) -> [a] -> Maybe Int
findIndex p xs = case indicesFrom 0 p xs of
  [] -> Nothing
  n : _ -> Just n

findIndices :: (a -> Bool) -> [a] -> [Int]
findIndices p xs = indicesFrom 0 p xs

indicesFrom :: Int -> (a -> Bool) -> [a] -> [Int]
indicesFrom _ _ [] = []
indicesFrom n p (x : xs) =
  if p x then n : indicesFrom (n + 1) p xs else indicesFrom (n + 1) p xs

-- * Lists as sets

nub :: Eq a => [a] -> [a]
nub xs = nubBy (==) xs

nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy _ [] = []
nubBy same (x : xs) = x : nubBy same (filter (\y -> not (same x y)) xs)

delete :: Eq a => a -> [a] -> [a]
delete x xs = deleteBy (==) x xs

deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same unwanted (x : xs) =
  if same unwanted x then xs else x : deleteBy same unwanted xs

(\\) :: Eq a => [a] -> [a] -> [a]
xs \\ ys = deleteFirstsBy (==) xs ys

deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy _ xs [] = xs
deleteFirstsBy same xs (y : ys) = deleteFirstsBy same (deleteBy same y xs) ys

union :: Eq a => [a] -> [a] -> [a]
union xs ys = unionBy (==) xs ys

unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

intersect :: Eq a => [a] -> [a] -> [a]
intersect xs ys = intersectBy (==) xs ys

intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys =
  if nullList xs || nullList ys then [] else filter (\x -> anyList (same x) ys) xs

-- * Sorting

insert :: Ord a => a -> [a] -> [a]
insert x xs = insertBy compare x xs

insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy _ new [] = [new]
insertBy order new list@(x : xs) = case order new x of
  GT -> x : insertBy order new xs
  _ -> new : list

sort :: Ord a => [a] -> [a]
sort xs = sortBy compare xs

sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn key xs =
  map snd (sortBy (\(j, _) (k, _) -> compare j k) (map (\x -> (\k -> (k, x)) $! key x) xs))

-- | A stable, bottom-up merge of the list's natural runs.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order xs = mergeRuns order (runs order xs)

runs :: (a -> a -> Ordering) -> [a] -> [[a]]
runs order (x : y : rest) = case order x y of
  GT -> fallingRun order y [x] rest
  _ -> risingRun order y [x] rest
runs _ short = [short]

-- These two extend a run, given its latest element and the earlier ones reversed.
fallingRun, risingRun :: (a -> a -> Ordering) -> a -> [a] -> [a] -> [[a]]
fallingRun order latest earlier rest = case rest of
  x : xs | GT <- order latest x -> fallingRun order x (latest : earlier) xs
  _ -> (latest : earlier) : runs order rest
risingRun order latest earlier rest = case rest of
  x : xs | order latest x /= GT -> risingRun order x (latest : earlier) xs
  _ -> reverseOnto earlier [latest] : runs order rest

mergeRuns :: (a -> a -> Ordering) -> [[a]] -> [a]
mergeRuns _ [run] = run
mergeRuns order several = mergeRuns order (halve several)
  where
    halve (xs : ys : rest) = merge order xs ys : halve rest
    halve rest = rest

merge :: (a -> a -> Ordering) -> [a] -> [a] -> [a]
merge _ [] right = right
merge _ left [] = left
merge order left@(x : xs) right@(y : ys) = case order x y of
  GT -> y : merge order left ys
  _ -> x : merge order xs right

-- * Strict variants

foldl1' :: (a -> a -> a) -> [a] -> a
foldl1' = strictFoldl1List

scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f start xs = foldrList (\acc rest -> acc `seq` (acc : rest)) [] (scanl f start xs)

iterate' :: (a -> a) -> a -> [a]
iterate' f x = let next = f x in next `seq` (x : iterate' f next)

-- * Any kind of number

genericLength :: Num i => [a] -> i
genericLength xs = foldrList (\_ n -> 1 + n) 0 xs

-- | A count as an Int. No list is long enough to tell the largest ones apart.
saturate :: Integral i => i -> Int
saturate n = fromInteger (max (-1) (min (toInteger n) 9223372036854775807))

genericTake :: Integral i => i -> [a] -> [a]
genericTake n xs = take (saturate n) xs

genericDrop :: Integral i => i -> [a] -> [a]
genericDrop n xs = drop (saturate n) xs

genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt n xs = splitAt (saturate n) xs

genericIndex :: Integral i => [a] -> i -> a
genericIndex xs n = xs !! saturate n

genericReplicate :: Integral i => i -> a -> [a]
genericReplicate n x = replicate (saturate n) x
