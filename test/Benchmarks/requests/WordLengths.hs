module WordLengths where

-- | >>> lengths "the quick ox"
-- [("the",3),("quick",5),("ox",2)]
-- >>> lengths "a bc"
-- [("a",1),("bc",2)]
lengths :: String -> [(String, Int)]
lengths text = _
