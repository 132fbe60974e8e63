-- An endless list is a value like any other.
-- RUN: swathe --timeout=120 %s | FileCheck %s
-- CHECK: (ok) zip xs [0 ..]

module Endless where

-- | {@
--     places [a1, a2, a3] = [(a1, 0), (a2, 1), (a3, 2)]
--     places [a2] = [(a2, 0)]
--   @}
places :: [a] -> [(a, Int)]
places xs = _
