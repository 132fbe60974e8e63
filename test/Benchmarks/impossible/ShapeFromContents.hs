module ShapeFromContents where

-- No parametric function sends one shape two ways.
-- | {@
--     pick [a1, a2] = [a1]
--     pick [a3, a4] = [a3, a4]
--   @}
pick :: [a] -> [a]
pick xs = _
