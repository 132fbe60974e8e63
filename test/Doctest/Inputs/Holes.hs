module Holes where

-- $setup
-- >>> let word = "stop"

-- | >>> import Data.Char (toUpper)
-- >>> loud <- return (map toUpper word)
-- >>> mirror loud
-- "POTS"
-- >>> mirror it
-- "STOP"
mirror :: String -> String
mirror text = _

-- | >>> putStrLn (spaced "a")
--  a
spaced :: String -> String
spaced text = _

-- | >>> say word
-- stop
say :: String -> IO ()
say text = _

-- | >>> next 1
-- 2
-- >>> next 4
-- 5
next :: Monad m => Int -> m Int
next n = return _
