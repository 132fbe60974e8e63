{-# LANGUAGE FlexibleInstances, FunctionalDependencies #-}
module Container where

class Container c e | c -> e where
  blank :: c
  add   :: e -> c -> c

instance Container [a] a where
  blank = []
  add = (:)

-- | {@
--     build [1, 2, 3] :: [Int] = [1, 2, 3]
--   @}
build :: Container c e => [e] -> c
build xs = _
