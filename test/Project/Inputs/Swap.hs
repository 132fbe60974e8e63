module Swap where

-- | >>> flipPair (1, 'x')
-- ('x',1)
flipPair :: (a, b) -> (b, a)
flipPair (x, y) = _
