module Capitalise where

import Data.Char

-- | >>> capitalise "haskell"
-- "Haskell"
-- >>> capitalise "mcCoy"
-- "McCoy"
-- >>> capitalise ""
-- ""
capitalise :: String -> String
capitalise word = _
