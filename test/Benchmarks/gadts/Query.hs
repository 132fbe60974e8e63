{-# LANGUAGE GADTs #-}
module Query where

data Query a where
  Rows   :: [a] -> Query [a]
  Count  :: Query [a] -> Query Int
  Select :: (a -> b) -> Query [a] -> Query [b]
  Where  :: (a -> Bool) -> Query [a] -> Query [a]

-- | {@
--     run (Rows [1, 2]) = [1, 2]
--     run (Count (Rows "abc")) = 3
--     run (Select negate (Rows [1, 2])) = [-1, -2]
--     run (Where even (Rows [1, 2, 3, 4])) = [2, 4]
--     run (Count (Where odd (Select (+ 1) (Rows [2, 3, 4, 6, 8])))) = 4
--   @}
run :: Query a -> a
run q = _
