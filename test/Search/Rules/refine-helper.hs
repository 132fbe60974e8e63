-- A local function has the accumulator that the signature lacks.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{derive} --disable-rule=refine-helper | not grep "let go"
module Flip where

data Stack a = Empty | Push a (Stack a)

-- | {@
--     overturn Empty = Empty
--     overturn (Push a1 Empty) = Push a1 Empty
--     overturn (Push a1 (Push a2 (Push a3 Empty))) = Push a3 (Push a2 (Push a1 Empty))
--     overturn (Push a1 (Push a2 (Push a3 (Push a4 (Push a5 (Push a6 Empty)))))) =
--       Push a6 (Push a5 (Push a4 (Push a3 (Push a2 (Push a1 Empty)))))
--     @@
--     ctx=()
--   @}
overturn :: Stack a -> Stack a
overturn stack = _

-- CHECK: (ok) let go
-- CHECK: refine-helper:
