module BinaryIncrement where

import Prelude (Bool (..), Eq, Show)

-- | The lowest bit comes first.
data Bits = Top | O Bits | I Bits
  deriving (Eq, Show)

-- | {@
--     increment Top = I Top
--     increment (I Top) = O (I Top)
--     increment (O (I Top)) = I (I Top)
--     increment (I (I Top)) = O (O (I Top))
--     increment (I (O (I Top))) = O (I (I Top))
--     increment (O (O (I Top))) = I (O (I Top))
--   @}
increment :: Bits -> Bits
increment n = _
