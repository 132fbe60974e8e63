-- One example is enough: the recursive calls need none of their own.
-- RUN: swathe --strategy=paper --timeout=120  %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120  %s | FileCheck %s
module Recursion where

-- | {@
--     doubled [a1, a2] = [a1, a1, a2, a2]
--     @@
--     ctx=()
--   @}
doubled :: [a] -> [a]
doubled l = _

-- CHECK:      (ok) case l of
-- CHECK-NEXT:   [] -> []
-- CHECK-NEXT:   x : xs -> x : x : doubled xs

-- | {@
--     after [a3] [a1, a2] = [a1, a2, a3]
--     @@
--     recArg=1
--     ctx=()
--   @}
after :: [a] -> [a] -> [a]
after back front = _

-- CHECK:      (ok) case front of
-- CHECK-NEXT:   [] -> back
-- CHECK-NEXT:   x : xs -> x : after back xs
