{-# LANGUAGE NoImplicitPrelude #-}

-- | Input and output. These have types but never run.
module Swathe.IO where

import Swathe.Base
import Swathe.Monad
import Swathe.Prim
import Swathe.Read
import Swathe.Show

{-# DIVERGES ioError #-}

data IO a

data IOException

type IOError = IOException

type FilePath = String

foreign import prim "opaque" unrunnable :: a

foreign import prim "opaque" putChar :: Char -> IO ()
foreign import prim "opaque" putStr :: String -> IO ()
foreign import prim "opaque" putStrLn :: String -> IO ()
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
  fmap = unrunnable

instance Applicative IO where
  pure = unrunnable
  (<*>) = unrunnable

instance Monad IO where
  (>>=) = unrunnable

instance MonadFail IO where
  fail = unrunnable

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Eq IOException where
  (==) = unrunnable

instance Show IOException where
  showsPrec = unrunnable
