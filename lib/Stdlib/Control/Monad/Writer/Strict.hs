module Control.Monad.Writer.Strict
  ( module Control.Monad.Writer.Class, Writer, runWriter, execWriter, WriterT (..)
  , execWriterT, module Control.Monad, module Control.Monad.Trans, module Data.Monoid
  , mapWriter, mapWriterT, fix
  ) where

import Control.Monad
import Control.Monad.Trans
import Control.Monad.Trans.Writer.Strict
  ( Writer, runWriter, execWriter, WriterT (..), execWriterT, mapWriter, mapWriterT )
import Control.Monad.Writer.Class
import Data.Function (fix)
import Data.Monoid

{-# INCOMPLETE #-}
