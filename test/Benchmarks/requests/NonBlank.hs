module NonBlank where

-- | >>> nonBlank "a b\n\nc\n"
-- 2
-- >>> nonBlank "\n\n"
-- 0
-- >>> nonBlank "x\ny z w\n\nq\nr"
-- 4
nonBlank :: String -> Int
nonBlank text = _
