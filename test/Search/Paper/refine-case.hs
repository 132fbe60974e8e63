-- A scrutinee is generated, and each example goes to the branch it takes.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
module Halve where

half :: Int -> Maybe Int
half n = if even n then Just (n `div` 2) else Nothing

-- | {@
--     shrink 8 = 4
--     shrink 10 = 5
--     shrink 7 = 7
--     shrink 9 = 9
--   @}
shrink :: Int -> Int
shrink n = _

-- CHECK:      refine-case: case half n of
-- CHECK-NEXT:   gen-app: half n :: ?1
-- CHECK:        refine-match: {{.*}}Nothing
-- CHECK-NEXT:     refine-guess: n :: Int
-- CHECK:        refine-match: {{.*}}Just [[X:[a-z]+]]
-- CHECK-NEXT:     refine-guess: [[X]] :: Int
