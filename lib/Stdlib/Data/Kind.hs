{-# LANGUAGE NoImplicitPrelude #-}

module Data.Kind (Type, Constraint) where

{-# INCOMPLETE #-}

data Type

data Constraint
