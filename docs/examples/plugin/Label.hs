{-# LANGUAGE GADTs, ScopedTypeVariables #-}
module Label where

data Printable a where
  Printable :: Show a => Printable a

class Item a where
  printable :: Printable a

instance Item Int where
  printable = Printable

instance Item Bool where
  printable = Printable

-- | >>> label (42 :: Int)
-- "42"
-- >>> label True
-- "True"
label :: forall a. Item a => a -> String
label x = _
