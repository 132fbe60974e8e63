-- Polymorphic constants tell apart values that the type says nothing about.
-- RUN: %{derive} --strategy=paper | FileCheck %s
-- RUN: %{derive} --strategy=enumerate-types | FileCheck %s
-- RUN: %{derive} --strategy=best-first | FileCheck %s
-- RUN: %{without} refine-guess
module Choose where

-- | {@
--     choose a1 a2 a3 = a2
--   @}
choose :: Show a => a -> a -> a -> a
choose x y z = _

-- CHECK:      refine-poly: y :: a
-- CHECK-NEXT:   | assumes Show a
-- CHECK-NEXT:   refine-guess: y :: a
