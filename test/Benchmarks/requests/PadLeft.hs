module PadLeft where

-- | >>> padLeft 5 "ab"
-- "   ab"
-- >>> padLeft 4 "wxy"
-- " wxy"
-- >>> padLeft 2 "long"
-- "long"
padLeft :: Int -> String -> String
padLeft width text = _
