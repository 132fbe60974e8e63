{-# LANGUAGE NoImplicitPrelude #-}

module Data.Kind (Type, Constraint) where

data Type

data Constraint
