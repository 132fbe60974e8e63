-- Holes in several equations are filled together.
-- RUN: swathe --strategy=paper --timeout=120  %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120  %s | FileCheck %s
module Sketch where

data Nat = Z | S Nat

-- | {@
--     count [a1, a2, a3] = S (S (S Z))
--   @}
count :: [a] -> Nat
count [] = _
count (_ : rest) = S _

-- CHECK: (ok) Z
-- CHECK: (ok) count rest
