{-# LANGUAGE AllowAmbiguousTypes, FunctionalDependencies, PolyKinds #-}

module GHC.Records (HasField (..)) where

-- The solver makes the dictionaries for the fields of records.
class HasField x r a | x r -> a where
  getField :: r -> a
