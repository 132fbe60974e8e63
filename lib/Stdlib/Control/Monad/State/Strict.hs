-- The lazy monad stands in for the strict one. They differ only on actions that
-- fail or never end.
module Control.Monad.State.Strict (module Control.Monad.State.Lazy) where

import Control.Monad.State.Lazy

{-# INCOMPLETE #-}
