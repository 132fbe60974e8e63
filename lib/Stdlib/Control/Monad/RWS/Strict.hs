module Control.Monad.RWS.Strict
  ( module Control.Monad.RWS.Class, RWS, runRWS, evalRWS, execRWS, rws, RWST (..), evalRWST
  , execRWST, module Control.Monad, module Control.Monad.Trans, module Data.Monoid, mapRWS
  , mapRWST, withRWS, withRWST, fix
  ) where

import Control.Monad
import Control.Monad.RWS.Class
import Control.Monad.Trans
import Control.Monad.Trans.RWS.Strict
  ( RWS, runRWS, evalRWS, execRWS, rws, RWST (..), evalRWST, execRWST, mapRWS, mapRWST,
    withRWS, withRWST )
import Data.Function (fix)
import Data.Monoid

{-# INCOMPLETE #-}
