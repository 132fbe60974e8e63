module Store where

data Store s a = Store (s -> a) s

instance Functor (Store s) where
  fmap f w = _

extract :: Store s a -> a
extract w = _

duplicate :: Store s a -> Store s (Store s a)
duplicate w = _
