{-# LANGUAGE GADTs #-}
module StackMachine where

data Code before after where
  Push :: a -> Code s (a, s)
  Drop :: Code (a, s) s
  Then :: Code s t -> Code t u -> Code s u

execute :: Code before after -> before -> after
execute code stack = _
