module EveryOther where

-- | >>> everyOther "abcde"
-- "ace"
-- >>> everyOther "wxyz"
-- "wy"
-- >>> everyOther "q"
-- "q"
-- >>> everyOther ""
-- ""
everyOther :: [a] -> [a]
everyOther xs = _
