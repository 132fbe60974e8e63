module NoOrder where

-- Without a constraint, nothing can tell the arguments apart.
-- | {@
--     larger a1 a2 = a2
--     larger a4 a3 = a4
--   @}
larger :: a -> a -> a
larger x y = _
