{-# LANGUAGE PolyKinds #-}

module Data.Proxy (Proxy (..), KProxy (..), asProxyTypeOf) where

data Proxy t = Proxy
  deriving (Eq, Ord, Show, Bounded, Functor, Foldable, Traversable)

data KProxy t = KProxy

asProxyTypeOf :: a -> proxy a -> a
asProxyTypeOf = const
