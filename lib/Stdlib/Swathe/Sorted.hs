-- | The representation of sets and maps: a fully built list in strictly
-- ascending order, so that equal containers are equal as data.
module Swathe.Sorted where

import Swathe.Prim (primCompareHeads, primFields, unspecifiedResult)

type role Set nominal
newtype Set a = Set [a]

newtype IntSet = IntSet (Set Int)

type role Map nominal representational
newtype Map k a = Map [(k, a)]

-- | A list whose spine and elements are evaluated as soon as it is.
built :: [a] -> [a]
built xs = foldr seq xs xs

-- | Walks two ascending lists together. The flags say whether to keep what is
-- only on the left and only on the right; elements on both sides are combined.
mergeSorted :: (a -> a -> Ordering) -> Bool -> Bool -> (a -> a -> [a]) -> [a] -> [a] -> [a]
mergeSorted order keepLeft keepRight both lefts rights = built (go lefts rights)
  where
    go [] right = if keepRight then right else []
    go left [] = if keepLeft then left else []
    go left@(x : xs) right@(y : ys) = case order x y of
      LT -> if keepLeft then x : go xs right else go xs right
      GT -> if keepRight then y : go left ys else go left ys
      EQ -> both x y ++ go xs ys

-- | Both halves of a pair, evaluated.
strictPair :: a -> b -> (a, b)
strictPair x y = x `seq` y `seq` (x, y)

-- | For the functions that trust their caller to keep the order. If it does not,
-- GHC's results depend on the shape of its trees, so nothing can be said. There
-- is no 'Ord' here, so this goes by the order that a derived one would have.
trusted :: (a -> k) -> [a] -> [a]
trusted key xs
  | and (zipWith (\x y -> structure (key x) (key y) == LT) xs (drop 1 xs)) = built xs
  | otherwise = unspecifiedResult

structure :: a -> a -> Ordering
structure x y = primCompareHeads x y <> mconcat (zipWith structure (primFields x) (primFields y))

-- | 'span', for a predicate that must not hold again once it has failed.
spanTrusted :: (a -> Bool) -> [a] -> ([a], [a])
spanTrusted p xs = case span p xs of
  (front, back) -> if any p back then unspecifiedResult else (built front, back)

-- | Changes or removes the element at a position, which must exist.
changeAt :: String -> (a -> Maybe a) -> Int -> [a] -> [a]
changeAt caller f n xs = case splitAt n xs of
  (front, x : back) | n >= 0 -> built (front ++ maybe back (: back) (f x))
  _ -> error (caller ++ ": index out of range")

orFail :: String -> Maybe a -> a
orFail message = maybe (error message) id
