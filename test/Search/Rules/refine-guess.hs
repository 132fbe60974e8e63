-- A drawn term is kept unless a row refutes it.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-guess
module Pick where

-- | {@
--     pick 3 5 = 5
--     pick 8 2 = 8
--     @@
--     ctx=(min, max)
--   @}
pick :: Int -> Int -> Int
pick a b = _

-- CHECK:      refine-guess: max a b :: Int |> 5; 8
-- CHECK-NEXT:   gen-app: max a b :: Int
-- CHECK-NEXT:     gen-var: max :: Int -> Int -> Int
-- CHECK-NEXT:       | requires Ord Int
