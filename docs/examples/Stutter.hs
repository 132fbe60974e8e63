module Stutter where

-- | Says everything twice.
--
-- >>> stutter "abc"
-- "aabbcc"
stutter :: [a] -> [a]
stutter l = _
