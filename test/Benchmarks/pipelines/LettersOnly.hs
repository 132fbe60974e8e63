module LettersOnly where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     normalise "Hi, Bob!" = "hibob"
--     normalise "R2-D2 ok" = "rdok"
--   @}
normalise :: String -> String
normalise s = _
