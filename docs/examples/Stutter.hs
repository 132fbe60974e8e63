module Stutter where

-- | Says everything twice.
--
-- >>> stutter "ab"
-- "aabb"
stutter :: [a] -> [a]
stutter l = _
