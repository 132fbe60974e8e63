module CountVowels where

-- | >>> vowels "education"
-- 5
-- >>> vowels "rhythm"
-- 0
-- >>> vowels "banana split"
-- 4
-- >>> vowels "queue"
-- 4
vowels :: String -> Int
vowels text = _
