-- Holes that feed each other through a loop make values that are huge as trees.
-- RUN: swathe --emit=module --timeout=120 %s > %t.hs
-- RUN: FileCheck %s < %t.hs

module Chained where

-- | {@
--     swaps 0 'a' 'b' = 'a'
--     swaps 1 'a' 'b' = 'b'
--     swaps 30 'c' 'd' = 'c'
--     swaps 31 'c' 'd' = 'd'
--   @}
swaps :: Int -> a -> a -> a
swaps 0 a _ = a
-- CHECK: {{^}}swaps k a b = swaps (k - 1) b a
swaps k a b = swaps (k - 1) _ _
