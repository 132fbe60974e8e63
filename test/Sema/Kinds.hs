-- GHC accepts all of this.
-- RUN: swathe --check --strict %s
-- RUN: swathe --check --strict --solver=z3 %s
-- RUN: %if ghc %{ ghc -v0 -fno-code %s %}
{-# LANGUAGE ConstraintKinds, DataKinds, DeriveFunctor, FlexibleContexts #-}
{-# LANGUAGE FlexibleInstances, GADTs, PolyKinds, RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables, StandaloneKindSignatures #-}
{-# LANGUAGE TypeApplications, TypeFamilies, TypeOperators #-}
{-# LANGUAGE AllowAmbiguousTypes, UndecidableInstances #-}
module Kinds where

import qualified Control.Category as Category
import Data.Kind
import Data.Monoid (Alt (..))
import Data.Proxy
import GHC.TypeLits

-- Kinds from the uses of parameters, through mutual recursion and a synonym.
data Rose f a = Rose a (Forest f a)
type Forest f a = f (Rose f a)
data Even f = Even (Odd f)
data Odd f = Odd (Even f) (f Int)

newtype Wrap f a = Wrap (f a) deriving Functor

anyKind :: Proxy a -> Int
anyKind _ = 0

uses :: [Int]
uses = [anyKind (Proxy :: Proxy Even), anyKind (Proxy @'True), anyKind (Proxy @3)]

inferred p = anyKind p

usesInferred :: Int
usesInferred = inferred (Proxy :: Proxy Maybe) + inferred (Proxy :: Proxy "a")

-- A variable under a quantifier of higher rank, and one in a method.
data Some f = forall a. Some (f a)

withSome :: Some f -> (forall a. f a -> r) -> r
withSome (Some x) k = k x

count :: Some [] -> Int
count s = withSome s length

class Sized f where
  size :: f a -> Int

instance Sized [] where
  size = length

-- Matching a constructor tells a kind.
type Rep :: forall k. k -> Type
data Rep a where
  RInt :: Rep Int
  RMaybe :: Rep Maybe

ofValues :: Proxy (a :: Type) -> Int
ofValues _ = 1

refine :: forall k (a :: k). Rep a -> Proxy a -> Int
refine RInt p = ofValues p
refine RMaybe _ = 0

data Rec (f :: k -> Type) (xs :: [k]) where
  Nil :: Rec f '[]
  (:&) :: f x -> Rec f xs -> Rec f (x ': xs)

total :: Rec [] xs -> Int
total Nil = 0
total (x :& rest) = length x + total rest

-- Constraints have a kind of their own, which tuples share.
type family All (c :: k -> Constraint) (xs :: [k]) :: Constraint where
  All c '[] = ()
  All c (x ': xs) = (c x, All c xs)

type Both a = (Eq a, Show a)

shown :: (All Show '[a, Int], Both a) => a -> String
shown = show

-- Equations and instances that match on kinds.
type Name :: k -> Symbol
type family Name a where
  Name (a :: Type) = "type"
  Name (a :: [k]) = "list"
  Name a = "other"

names :: (Proxy (Name Int), Proxy (Name '[ 'True]), Proxy (Name Maybe))
names = (Proxy @"type", Proxy @"list", Proxy @"other")

type KindOf :: k -> Type
type family KindOf a where
  KindOf (a :: k) = k

asKind :: KindOf 'LT
asKind = EQ

class Arity (a :: k) where
  arity :: Proxy a -> Int

instance Arity (a :: Type) where
  arity _ = 0

instance Arity (f :: Type -> Type) where
  arity _ = 1

one :: Int
one = arity (Proxy :: Proxy Maybe)

-- The kind comes first among the type arguments.
tagged :: Proxy (a :: k) -> Int
tagged _ = 2

two :: Int
two = tagged @Bool @'True Proxy

class Container f where
  type Index f
  at :: f a -> Index f -> a

-- The library's types are as general as GHC's.
newtype Natural (f :: Type -> Type) g = Natural (forall a. f a -> g a)

instance Category.Category Natural where
  id = Natural id
  Natural f . Natural g = Natural (f . g)

alternative :: Alt Proxy Maybe
alternative = Alt Proxy
