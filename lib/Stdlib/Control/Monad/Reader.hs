module Control.Monad.Reader
  ( module Control.Monad.Reader.Class, Reader, runReader, ReaderT (..), module Control.Monad
  , module Control.Monad.Trans, withReader, withReaderT, mapReader, mapReaderT, fix
  ) where

import Control.Monad
import Control.Monad.Reader.Class
import Control.Monad.Trans
import Control.Monad.Trans.Reader
  ( Reader, runReader, ReaderT (..), withReader, withReaderT, mapReader, mapReaderT )
import Data.Function (fix)

{-# INCOMPLETE #-}
