{-# LANGUAGE PolyKinds #-}

module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

data Proxy t = Proxy
  deriving Bounded

-- The instances never evaluate a proxy.

instance Eq (Proxy t) where
  _ == _ = True

instance Ord (Proxy t) where
  compare _ _ = EQ

instance Show (Proxy t) where
  show _ = "Proxy"

instance Functor Proxy where
  fmap _ _ = Proxy

instance Foldable Proxy where
  foldr _ end _ = end

instance Traversable Proxy where
  traverse _ _ = pure Proxy

data KProxy t = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf = const
