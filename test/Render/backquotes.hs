-- A hole in backquotes is filled by a name or a symbol, and by nothing else.
-- RUN: swathe --timeout=120 --emit=module %s | FileCheck %s --match-full-lines
module Backquotes where

-- {@ combine 3 4 = 7; combine 1 9 = 10 @}
combine :: Int -> Int -> Int
combine a b = a `_op` b
-- CHECK: combine a b = a + b

-- {@ larger 3 4 = 4; larger 9 1 = 9 @}
larger :: Int -> Int -> Int
larger a b = a `_` b
-- CHECK: larger a b = a `max` b

-- {@ tripled 2 = 6; tripled 5 = 15 @}
tripled :: Int -> Int
tripled = (`_`3)
-- CHECK: tripled = (* 3)
