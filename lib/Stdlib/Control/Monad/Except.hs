module Control.Monad.Except
  ( module Control.Monad.Error.Class, Except, runExcept, ExceptT (..), runExceptT
  , module Control.Monad, module Control.Monad.Trans, withExcept, withExceptT, mapExcept
  , mapExceptT, fix
  ) where

import Control.Monad
import Control.Monad.Error.Class
import Control.Monad.Trans
import Control.Monad.Trans.Except
  ( Except, runExcept, ExceptT (..), runExceptT, withExcept, withExceptT, mapExcept,
    mapExceptT )
import Data.Function (fix)

{-# INCOMPLETE #-}
