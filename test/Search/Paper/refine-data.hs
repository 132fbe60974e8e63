-- Examples that share a constructor are split among its fields.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
module Build where

data Triple = Triple Int Bool Int

-- | {@
--     build 3 4 = Triple 4 True 3
--     build 5 8 = Triple 8 True 5
--   @}
build :: Int -> Int -> Triple
build a b = _

-- CHECK:      refine-data: Triple b True a :: Triple
-- CHECK-NEXT:   refine-guess: b :: Int
-- CHECK:        refine-data: True :: Bool
-- CHECK-NEXT:   refine-guess: a :: Int
