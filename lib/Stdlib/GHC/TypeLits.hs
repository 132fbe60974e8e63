{-# LANGUAGE ConstraintKinds, DataKinds, NoStarIsType, PolyKinds, RankNTypes #-}
{-# LANGUAGE TypeFamilies, TypeOperators #-}

-- The families have no equations: the solver knows their meaning.
module GHC.TypeLits
  ( Nat, Symbol, type (+), type (*), type (-), type (^), type (<=), type (<=?)
  , Div, Mod, CmpNat, KnownNat, natVal, KnownSymbol, symbolVal
  ) where

{-# INCOMPLETE #-}

infixr 8 ^
infixl 7 *, `Div`, `Mod`
infixl 6 +, -
infix 4 <=, <=?

data Nat

data Symbol

type family (a :: Nat) + (b :: Nat) :: Nat
type family (a :: Nat) * (b :: Nat) :: Nat
type family (a :: Nat) - (b :: Nat) :: Nat
type family (a :: Nat) ^ (b :: Nat) :: Nat
type family Div (a :: Nat) (b :: Nat) :: Nat
type family Mod (a :: Nat) (b :: Nat) :: Nat
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering
type family (a :: Nat) <=? (b :: Nat) :: Bool

type a <= b = (a <=? b) ~ 'True

-- The solver makes the dictionaries of these classes.
class KnownNat (n :: Nat) where
  natVal :: proxy n -> Integer

class KnownSymbol (s :: Symbol) where
  symbolVal :: proxy s -> String
