-- The derivation that Osera's section 2 draws: the function is generated before
-- its arguments, and no instantiation of `map` is guessed.
-- RUN: swathe --strategy=paper --max-results=1 --emit=derivation %s | FileCheck %s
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
-- CHECK-NEXT:     gen-var: map :: (?1 -> ?2) -> [?1] -> [?2]
-- CHECK-NEXT:       | requires [Bool] ~ [?2]
-- CHECK-NEXT:     gen-unify: isEven :: ?1 -> ?2
-- CHECK-NEXT:       gen-var: isEven :: ?1 -> Bool
-- CHECK-NEXT:         | requires (?1 -> Bool) ~ (Int -> Bool)
-- CHECK-NEXT:     gen-unify: l :: [?1]
-- CHECK-NEXT:       gen-var: l :: [Int]
