module Evens where

isEven :: Int -> Bool
isEven = even

-- | {@ @@ ctx=(map, isEven) @}
evenness :: [Int] -> [Bool]
evenness l = _
