-- Each example's input becomes the value of the lambda's variable.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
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
