module Palindrome where

import Data.Char

-- | >>> palindrome "Level"
-- True
-- >>> palindrome "abca"
-- False
-- >>> palindrome "noon"
-- True
-- >>> palindrome "Hat"
-- False
-- >>> palindrome "AbBa"
-- True
-- >>> palindrome "ab"
-- False
palindrome :: String -> Bool
palindrome text = _
