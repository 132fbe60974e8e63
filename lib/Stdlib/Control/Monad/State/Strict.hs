module Control.Monad.State.Strict
  ( module Control.Monad.State.Class, State, runState, evalState, execState, StateT (..)
  , evalStateT, execStateT, module Control.Monad, module Control.Monad.Trans, withState
  , withStateT, mapState, mapStateT, fix
  ) where

import Control.Monad
import Control.Monad.State.Class
import Control.Monad.Trans
import Control.Monad.Trans.State.Strict
  ( State, runState, evalState, execState, StateT (..), evalStateT, execStateT, withState,
    withStateT, mapState, mapStateT )
import Data.Function (fix)

{-# INCOMPLETE #-}
