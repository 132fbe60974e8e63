{-# LANGUAGE GADTs #-}
module Combinators where

data Arrow a b where
  Identity :: Arrow a a
  Compose  :: Arrow b c -> Arrow a b -> Arrow a c
  First    :: Arrow (a, b) a
  Second   :: Arrow (a, b) b
  Both     :: Arrow a b -> Arrow a c -> Arrow a (b, c)

apply :: Arrow a b -> a -> b
apply arrow x = _
