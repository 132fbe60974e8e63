module ChainFoldable where

data Chain a = Single a | Link a (Chain a) | Joined (Chain a) (Chain a)

instance Foldable Chain where
  foldMap f c = _
