module CommaList where

import Data.List (intercalate)

-- | Numbers for a report.
--
-- >>> commaList [1, 22, 3]
-- "1, 22, 3"
--
-- >>> commaList [7]
-- "7"
commaList :: [Int] -> String
commaList ns = _
