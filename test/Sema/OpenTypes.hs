-- The answer chooses a type that the code around its hole leaves open.
-- RUN: swathe --timeout=120 %s | FileCheck %s
module OpenTypes where

import Data.List (maximumBy, sortBy)
import Data.Ord (comparing)

data Town = Town {title :: String, people :: Int}

-- CHECK:      in alphabetical, _ :: Town -> key
-- CHECK-NEXT: (ok) title
-- {@ alphabetical [Town "ab" 1, Town "b" 2, Town "aa" 3] =
--      [Town "aa" 3, Town "ab" 1, Town "b" 2] @}
alphabetical :: [Town] -> [Town]
alphabetical = sortBy (comparing _)

-- CHECK:      in best,
-- CHECK-NEXT: (ok) {{snd|\\\(_, .\) -> .}}
-- {@ best [(a1, b3), (a2, b5), (a3, b1)] = (a2, b5) @}
best :: Ord b => [(a, b)] -> (a, b)
best = maximumBy (comparing _)

-- A constant that nothing uses yet need not be an Integer.
-- CHECK:      in prefix,
-- CHECK-NEXT: (ok) width
width = 3 + 4
-- {@ prefix "abcdefghi" = "abcdefg" ; @@ ; ctx=(width) @}
prefix :: String -> String
prefix = take _
