-- The derivation that Osera's section 2 draws: the function is generated before
-- its arguments, and no instantiation of `map` is guessed.
-- RUN: swathe --strategy=paper --max-results=1 --emit=derivation %s | FileCheck %s
-- RUN: swathe --max-results=1 --emit=derivation %s | FileCheck %s
module Parity where

isEven :: Int -> Bool
isEven n = even n

-- | {@
--     @@
--     ctx=(map, isEven)
--   @}
parities :: [Int] -> [Bool]
parities l = _

-- CHECK:      refine-guess: map isEven l :: [Bool]
-- CHECK-NEXT:   gen-app: map isEven l :: [Bool]
-- CHECK-NEXT:     gen-app: map isEven :: ?1 -> [Bool]
-- CHECK-NEXT:       gen-var: map :: ?2 -> ?1 -> [Bool]
-- CHECK-NEXT:         | requires (?2 -> ?1 -> [Bool]) ~ ((?3 -> ?4) -> [?3] -> [?4])
-- CHECK-NEXT:       gen-unify: isEven :: ?2
-- CHECK-NEXT:         gen-var: isEven :: ?3 -> Bool
-- CHECK-NEXT:           | requires (?3 -> Bool) ~ (Int -> Bool)
-- CHECK-NEXT:     gen-unify: l :: ?1
-- CHECK-NEXT:       gen-var: l :: [Int]
-- CHECK-NEXT:         | requires [Int] ~ [Int]
