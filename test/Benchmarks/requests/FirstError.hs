module FirstError where

-- | >>> collect [Right 3, Right 40]
-- Right 43
-- >>> collect [Right 1, Left "bad", Left "worse"]
-- Left "bad"
-- >>> collect []
-- Right 0
collect :: [Either String Int] -> Either String Int
collect results = _
