module Initials where

import Data.Char

-- | >>> initials "ada king lovelace"
-- "AKL"
-- >>> initials "red oak"
-- "RO"
initials :: String -> String
initials name = _
