{-# LANGUAGE RankNTypes #-}
module ChurchList where

newtype Church a = Church (forall r. (a -> r -> r) -> r -> r)

toList :: Church a -> [a]
toList (Church fold) = fold (:) []

prepend :: a -> Church a -> Church a
prepend x c = _
