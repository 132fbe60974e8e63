{-# LANGUAGE FlexibleContexts, GADTs, MultiParamTypeClasses, PolyKinds #-}

module Data.Coerce (Coercible, coerce) where

-- From the first type to the second, and back.
data Conversion (a :: k) (b :: k) where
  Conversion :: (a -> b) -> (b -> a) -> Conversion a b

-- The solver makes the dictionaries of this class.
class Coercible (a :: k) (b :: k) where
  conversion :: Conversion a b

coerce :: Coercible a b => a -> b
coerce = forwards conversion

forwards :: Conversion a b -> a -> b
forwards (Conversion there _) = there
