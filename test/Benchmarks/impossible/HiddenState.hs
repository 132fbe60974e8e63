{-# LANGUAGE ExistentialQuantification #-}
module HiddenState where

data Counter = forall s. Counter s (s -> s)

reveal :: Counter -> s
reveal counter = _
