module DigitSum where

import Data.Char
import Data.Either
import Data.List
import Data.Maybe
import Data.Ord
import Data.Tuple

-- | {@
--     digitSum 7 = 7
--     digitSum 482 = 14
--     digitSum 1905 = 15
--   @}
digitSum :: Int -> Int
digitSum n = _
