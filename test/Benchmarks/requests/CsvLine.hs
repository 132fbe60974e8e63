module CsvLine where

import Data.List

-- | >>> csv [1,22,3]
-- "1,22,3"
-- >>> csv [40]
-- "40"
-- >>> csv [7,8]
-- "7,8"
csv :: [Int] -> String
csv xs = _
