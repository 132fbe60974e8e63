module Simplify where

data Logic = Yes | No | Not Logic | Both Logic Logic
  deriving (Eq, Show)

-- | >>> truth Yes
-- True
-- >>> truth No
-- False
-- >>> truth (Not Yes)
-- False
-- >>> truth (Not No)
-- True
-- >>> truth (Both Yes Yes)
-- True
-- >>> truth (Both Yes No)
-- False
-- >>> truth (Both No Yes)
-- False
-- >>> truth (Both No No)
-- False
-- >>> truth (Not (Both Yes (Not Yes)))
-- True
truth :: Logic -> Bool
truth formula = _
