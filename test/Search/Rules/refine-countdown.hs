-- Below a test for zero, one less is small enough to recurse on. A table of
-- tests would do too.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-countdown,refine-if,refine-let
module Copies where

-- | {@
--     copies 0 'a' = ""
--     copies 1 'a' = "a"
--     copies 3 'b' = "bbb"
--     copies 6 'c' = "cccccc"
--     copies 9 'd' = "ddddddddd"
--     @@
--     ctx=((<=), (-))
--   @}
copies :: Int -> a -> [a]
copies n x = _

-- CHECK: (ok) if n <= 0 then [] else x : copies (n - 1) x
-- CHECK: refine-countdown:
