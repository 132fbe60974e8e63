module Interleave where

-- | >>> interleave "abc" "xyz"
-- "axbycz"
-- >>> interleave "p" "qrs"
-- "pqrs"
-- >>> interleave "klm" "n"
-- "knlm"
-- >>> interleave "" "t"
-- "t"
interleave :: [a] -> [a] -> [a]
interleave xs ys = _
