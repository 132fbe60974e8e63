-- A scrutinee is generated, and each example goes to the branch it takes.
-- RUN: %{derive} --strategy=paper | FileCheck %s
-- RUN: %{derive} --strategy=enumerate-types | FileCheck %s
-- RUN: %{derive} --strategy=best-first | FileCheck %s
-- RUN: %{without} refine-case
module Halve where

half :: Int -> Maybe Int
half n = if even n then Just (n `div` 2) else Nothing

-- | {@
--     shrink 8 = 4
--     shrink 10 = 5
--     shrink 7 = 7
--     shrink 9 = 9
--     @@
--     ctx=(half)
--   @}
shrink :: Int -> Int
shrink n = _

-- CHECK:      refine-case: case half n of
-- CHECK-NEXT:   gen-app: half n :: Maybe Int
-- CHECK:        refine-match: {{.*}}Nothing
-- CHECK-NEXT:     refine-guess: n :: Int
-- CHECK:        refine-match: {{.*}}Just [[X:[a-z]+]]
-- CHECK-NEXT:     refine-guess: [[X]] :: Int
