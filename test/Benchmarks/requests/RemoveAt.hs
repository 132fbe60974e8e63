module RemoveAt where

-- | >>> removeAt 2 "abcde"
-- "abde"
-- >>> removeAt 0 "xyz"
-- "yz"
-- >>> removeAt 3 "pqrs"
-- "pqr"
removeAt :: Int -> [a] -> [a]
removeAt n xs = _
