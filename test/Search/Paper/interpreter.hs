-- A tagless interpreter: polymorphic recursion, under each branch's equalities.
-- RUN: swathe --strategy=paper --timeout=120 --emit=module %s > %t.hs
-- RUN: FileCheck %s < %t.hs
-- RUN: %if ghc %{ ghc -fno-code -Werror=incomplete-patterns %t.hs %}
{-# LANGUAGE GADTs #-}
module Formula where

data Formula a where
  Atom :: a -> Formula a
  Times :: Formula Int -> Formula Int -> Formula Int
  IsOdd :: Formula Int -> Formula Bool
  Select :: Formula Bool -> Formula a -> Formula a -> Formula a

-- | {@
--     value (Atom a1) = a1
--     value (Times (Atom 3) (Atom 5)) = 15
--     value (IsOdd (Atom 3)) = True
--     value (IsOdd (Atom 4)) = False
--     value (Select (Atom True) (Atom a1) (Atom a2)) = a1
--     value (Select (Atom False) (Atom a1) (Atom a2)) = a2
--     @@
--     ctx=((*), odd)
--   @}
value :: Formula a -> a
value f = _

-- CHECK:      {{^}}value f = case f of
-- CHECK-NEXT:   Atom [[X:[^ ]+]] -> [[X]]
-- CHECK-NEXT:   Times [[A:[^ ]+]] [[B:[^ ]+]] -> value [[A]] * value [[B]]
-- CHECK-NEXT:   IsOdd [[N:[^ ]+]] -> odd (value [[N]])
-- CHECK-NEXT:   Select [[C:[^ ]+]] [[T:[^ ]+]] [[E:[^ ]+]] -> if value [[C]] then value [[T]] else value [[E]]
