-- Examples that share a constructor are split among its fields.
-- RUN: %{derive} --strategy=paper | FileCheck %s
-- RUN: %{derive} --strategy=enumerate-types | FileCheck %s
-- RUN: %{derive} --strategy=best-first | FileCheck %s
-- RUN: %{without} refine-data
module Build where

data Triple = Triple Int Bool Int

-- | {@
--     build 3 4 = Triple 4 True 3
--     build 5 8 = Triple 8 True 5
--   @}
build :: Int -> Int -> Triple
build a b = _

-- CHECK:      refine-data: Triple b True a :: Triple
-- CHECK-NEXT:   refine-guess: b :: Int |> 4; 8
-- CHECK:        refine-data: True :: Bool
-- CHECK-NEXT:   refine-guess: a :: Int
