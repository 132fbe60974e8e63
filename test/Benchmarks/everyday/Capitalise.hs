module Capitalise where

import Data.Char (toUpper)

-- | >>> capitalise "hello there"
-- "Hello there"
--
-- >>> capitalise "x"
-- "X"
--
-- >>> capitalise ""
-- ""
capitalise :: String -> String
capitalise s = _
