-- | The representation of sets and maps: a fully built list in strictly
-- ascending order, so that equal containers are equal as data.
module Swathe.Sorted where

type role Set nominal
newtype Set a = Set [a]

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
