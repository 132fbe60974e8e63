-- Each comment is a session. Those whose text starts with "Wrong" must fail, at
-- their last prompt; all others must hold.
module Sessions where

import Control.Monad (forM_, when)

-- $setup
-- >>> import qualified Data.Map as Map
-- >>> let primes = [2, 3, 5] :: [Int]

data Point = Point {px :: Int, py :: Int} deriving (Eq, Show)

newtype Grid = Grid [String]

instance Show Grid where
  show (Grid rows) = unlines rows

-- | Imports, with and without a prompt.
--
-- >>> import Data.Char (toUpper)
-- >>> twice (map toUpper "a")
-- ["A","A"]
-- >>> :m + Data.Maybe
-- >>> twice (fromMaybe 0 Nothing)
-- [0,0]
-- >>> Data.List.nub (twice primes)
-- [[2,3,5]]
-- >>> Map.fromList (zip (twice 'k') primes)
-- fromList [('k',3)]
twice :: a -> [a]
twice x = [x, x]

-- | Wrong: the import above has ended.
--
-- >>> leak toUpper 'a'
-- 'A'
leak :: (a -> b) -> a -> b
leak f = f

-- | Extensions.
--
-- >>> :set -XOverloadedStrings -XLambdaCase
-- >>> import qualified Data.Text as T
-- >>> apply T.length "abc"
-- 3
-- >>> apply (\case { 0 -> 'z'; _ -> 'n' }) 0
-- 'z'
apply :: (a -> b) -> a -> b
apply f = f

-- | Bindings of every form.
--
-- >>> let n = 3
-- >>> (half n, replicate n 'a')
-- (1.5,"aaa")
-- >>> square x = x * x
-- >>> half (square n)
-- 4.5
-- >>> (a, b) <- return (4.0, 'b')
-- >>> a <- return (half a)
-- >>> (half a, b)
-- (1.0,'b')
-- >>> half 8
-- 4.0
-- >>> half it
-- 2.0
-- >>> return (half it)
-- 1.0
-- >>> half it
-- 0.5
half :: Double -> Double
half x = x / 2

-- | Wrong: what has run is an Integer by now.
--
-- >>> n <- return 3
-- >>> third n
-- 1.0
third :: Double -> Double
third x = x / 3

-- | Declarations, and input of several lines.
--
-- >>> data Suit = Hearts | Spades deriving (Show, Enum, Bounded)
-- >>> everything :: [Suit]
-- [Hearts,Spades]
-- >>> :{
-- class Named a where
--   name :: a -> String
--   name _ = "?"
-- instance Named Suit
-- instance Named Bool where name = show
-- sign :: Int -> Char
-- sign n
--   | n < 0 = '-'
--   | otherwise = '+'
-- :}
--
-- >>> (map name (everything :: [Suit]), map name (everything :: [Bool]), sign 1)
-- (["?","?"],["False","True"],'+')
--
-- >>> :{
-- >>> everything
-- >>>   :: [Bool]
-- >>> :}
-- [False,True]
everything :: (Enum a, Bounded a) => [a]
everything = [minBound ..]

-- | An instance at a prompt.
--
-- >>> instance Ord Point where compare (Point a _) (Point b _) = compare a b
-- >>> larger (Point 1 9) (Point 2 0)
-- Point {px = 2, py = 0}
larger :: Ord a => a -> a -> a
larger = max

-- | Wrong: that instance has ended.
--
-- >>> smaller (Point 1 9) (Point 2 0)
-- Point {px = 1, py = 9}
smaller :: Ord a => a -> a -> a
smaller = min

-- | An open monad is IO, unless IO will not do.
--
-- >>> checked 2
-- 2
-- >>> checked (-1)
-- *** Exception: user error (negative)
-- >>> checked 2 :: Maybe Int
-- Just 2
-- >>> checked 2 >>= \n -> putStr "n = " >> return n
-- n = 2
checked :: MonadFail m => Int -> m Int
checked n = if n < 0 then fail "negative" else return n

-- | Output keeps its margin, its bars and its blank lines.
--
-- >>> table ["a", "", "b"]
-- | a |
-- <BLANKLINE>
-- | b |
--   ^
{-# INLINE table #-}
table :: [String] -> IO ()
table rows = do
  forM_ rows $ \row -> putStrLn (if null row then "" else "| " ++ row ++ " |")
  when (length rows > 1) (putStrLn "  ^")

-- | Wrong: the result is indented, and the output is not.
--
-- >>> putStrLn (flush "a")
--   a
flush :: String -> String
flush = id

-- | Wrong: the output is indented, and the result is not.
--
-- >>> putStrLn (indent "a")
-- a
indent :: String -> String
indent = ("  " ++)

{- | A margin further right.

     >>> putStr (framed "a")
      a
     b
-}
framed :: String -> String
framed s = ' ' : s ++ "\nb"

-- | Wrong: a blank line follows.
--
-- >>> grid 1
-- #
grid :: Int -> Grid
grid n = Grid (replicate n "#")

-- | Wrong: finished code is held to the spelling of show.
--
-- >>> pair 1
-- [1, 1]
pair :: Int -> [Int]
pair = twice

-- | Exceptions.
--
-- >>> share 6 (-1)
-- *** Exception: negative
-- CallStack (from HasCallStack):
-- ...
-- >>> share 6 0
-- *** Exception: divide by zero
share :: Int -> Int -> Int
share total n = if n < 0 then error "negative" else total `div` n

-- | Wrong: another exception.
--
-- >>> first []
-- *** Exception: Prelude.tail: empty list
first :: [Int] -> Int
first = head
