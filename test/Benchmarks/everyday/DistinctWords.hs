module DistinctWords where

import qualified Data.Set as Set

-- | The number of different words.
--
-- >>> vocabulary "to be or not to be"
-- 4
--
-- >>> vocabulary "la la la"
-- 1
--
-- >>> vocabulary "one two"
-- 2
vocabulary :: String -> Int
vocabulary text = _
