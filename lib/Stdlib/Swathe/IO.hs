{-# LANGUAGE NoImplicitPrelude #-}

-- | Input and output. Of all effects, only writing to the terminal is run.
module Swathe.IO where

import Swathe.Base
import Swathe.List
import Swathe.Monad
import Swathe.Prim
import Swathe.Read
import Swathe.Show

{-# DIVERGES ioError #-}

type role IO representational
data IO a

data IOException

type IOError = IOException

type FilePath = String

foreign import prim "opaque" unrunnable :: a

-- | What stands behind an action: all that it writes, and its result. IO itself
-- has no constructor, so that nothing is proved of it from this.
data Printed a = Printed String a

foreign import prim "seq" retype :: () -> a -> b

action :: Printed a -> IO a
action = retype ()

printed :: IO a -> Printed a
printed = retype ()

outputOf :: IO a -> String
outputOf m = case printed m of Printed text _ -> text

-- | There is none until the action has run to its end.
resultOf :: IO a -> a
resultOf m = case printed m of Printed text x -> foldrList (\_ rest -> rest) x text

-- | What GHCi prints for an action whose result it shows.
outputAndResultOf :: (a -> String) -> IO a -> String
outputAndResultOf showResult m = outputOf (m >>= putStrLn . showResult)

returnIO :: a -> IO a
returnIO x = action (Printed "" x)

putChar :: Char -> IO ()
putChar c = putStr [c]

putStr :: String -> IO ()
putStr text = action (Printed text ())

putStrLn :: String -> IO ()
putStrLn text = putStr (text ++ "\n")

foreign import prim "opaque" getChar :: IO Char
foreign import prim "opaque" getLine :: IO String
foreign import prim "opaque" getContents :: IO String
foreign import prim "opaque" interact :: (String -> String) -> IO ()
foreign import prim "opaque" readFile :: FilePath -> IO String
foreign import prim "opaque" writeFile :: FilePath -> String -> IO ()
foreign import prim "opaque" appendFile :: FilePath -> String -> IO ()
foreign import prim "opaque" ioError :: IOError -> IO a
foreign import prim "opaque" userError :: String -> IOError

print :: Show a => a -> IO ()
print x = putStrLn (show x)

readIO :: Read a => String -> IO a
readIO text = return $! read text

readLn :: Read a => IO a
readLn = getLine >>= readIO

instance Functor IO where
  fmap f m = m >>= returnIO . f

instance Applicative IO where
  pure = returnIO
  mf <*> m = mf >>= \f -> fmap f m

instance Monad IO where
  m >>= next = case printed m of
    Printed text x ->
      let rest = next x
       in action (Printed (text ++ outputOf rest) (case printed rest of Printed _ y -> y))

instance MonadFail IO where
  fail reason = putStr (primError ("user error (" ++ reason ++ ")")) >> unrunnable

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Eq IOException where
  (==) = unrunnable

instance Show IOException where
  showsPrec = unrunnable
