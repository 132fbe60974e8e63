module FreshLabel where

import Control.Monad.State

-- | {@
--     runState fresh 0 = (0, 1)
--     runState fresh 41 = (41, 42)
--   @}
fresh :: State Int Int
fresh = do
  n <- get
  put _
  _
