{-# LANGUAGE ExistentialQuantification #-}
module Machine where

data Fold a b = forall s. Fold (s -> a -> s) s (s -> b)

-- | {@
--     runFold (Fold (flip (:)) [] id) [1, 2, 3] = [3, 2, 1]
--     runFold (Fold (+) 0 show) [4, 5] = "9"
--   @}
runFold :: Fold a b -> [a] -> b
runFold machine xs = _
