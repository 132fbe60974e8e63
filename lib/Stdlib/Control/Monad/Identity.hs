module Control.Monad.Identity
  ( module Data.Functor.Identity, module Control.Monad, module Control.Monad.Trans.Identity
  , fix
  ) where

import Control.Monad
import Control.Monad.Trans.Identity
import Data.Function (fix)
import Data.Functor.Identity

{-# INCOMPLETE #-}
