-- Each example's input becomes the value of the lambda's variable.
-- RUN: %{derive} --strategy=paper | FileCheck %s
-- RUN: %{derive} --strategy=enumerate-types | FileCheck %s
-- RUN: %{derive} --strategy=best-first | FileCheck %s
-- RUN: %{without} refine-lam
module Second where

-- | {@
--     second 1 5 = 5
--     second 7 3 = 3
--   @}
second :: Int -> Int -> Int
second = _

-- CHECK:      refine-lam: {{.*}} :: Int -> Int -> Int
-- CHECK-NEXT:   refine-lam: \[[Y:[a-z]+]] -> [[Y]] :: Int -> Int
-- CHECK-NEXT:     refine-guess: [[Y]] :: Int
