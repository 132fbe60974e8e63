module Extension where

-- | >>> extension "notes.txt"
-- "txt"
-- >>> extension "a.tar.gz"
-- "gz"
-- >>> extension "Main.hs"
-- "hs"
extension :: String -> String
extension path = _
