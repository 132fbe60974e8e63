-- Polymorphic constants tell apart values that the type says nothing about.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
module Choose where

-- | {@
--     choose a1 a2 a3 = a2
--   @}
choose :: Show a => a -> a -> a -> a
choose x y z = _

-- CHECK:      refine-poly: y :: a
-- CHECK-NEXT:   | assumes Show a
-- CHECK-NEXT:   refine-guess: y :: a
