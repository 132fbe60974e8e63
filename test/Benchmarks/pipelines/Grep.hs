module Grep where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     grep "an" "banana\ncherry\nmango\n" = ["banana", "mango"]
--     grep "e" "one\ntwo\nten\n" = ["one", "ten"]
--   @}
grep :: String -> String -> [String]
grep needle text = _
