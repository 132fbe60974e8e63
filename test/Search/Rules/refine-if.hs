-- A test divides the rows between its branches. Only a match on a let could too.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-if,refine-let
module Sign where

-- | {@
--     tag 4 = Left 4
--     tag 7 = Right 7
--     tag (-6) = Left (-6)
--     tag (-3) = Right (-3)
--     @@
--     ctx=(even)
--   @}
tag :: Integral a => a -> Either a a
tag n = _

-- CHECK:      refine-if: if even n then Left n else Right n
-- CHECK:        refine-data: Right n :: Either a a |> Right 7; Right (-3)
-- CHECK:        refine-data: Left n :: Either a a |> Left 4; Left (-6)
