-- No factor is among the constants of the examples.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-linear
module Fare where

-- | {@
--     fare 1 1 = 1337
--     fare 2 1 = 1714
--     fare 1 3 = 1455
--     fare 5 4 = 3022
--     fare 7 9 = 4071
--     @@
--     ctx=((+), (*))
--   @}
fare :: Int -> Int -> Int
fare zones bags = _

-- CHECK: (ok) 377 * zones + 59 * bags + 901
-- CHECK: refine-linear:
