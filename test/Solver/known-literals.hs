-- RUN: swathe %s | FileCheck %s
{-# LANGUAGE DataKinds, PolyKinds, TypeOperators #-}
module KnownLiterals where

import GHC.TypeLits

data Tag n = Tag

ordering :: Tag (CmpNat 2 3) -> Tag 'LT
ordering tag = tag

-- The example can hold only if the dictionaries carry the right values.
-- | >>> same (natVal (Tag :: Tag (Div 17 5 + Mod 17 5)), symbolVal (Tag :: Tag "five"))
-- (5,"five")
same :: a -> a
same x = _
-- CHECK: (ok) x
