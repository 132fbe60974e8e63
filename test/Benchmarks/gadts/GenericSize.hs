{-# LANGUAGE GADTs #-}
module GenericSize where

data Rep a where
  RUnit :: Rep ()
  RInt  :: Rep Int
  RList :: Rep a -> Rep [a]
  RPair :: Rep a -> Rep b -> Rep (a, b)

-- | {@
--     numbers RUnit () = []
--     numbers RInt 4 = [4]
--     numbers (RPair RInt RInt) (1, 2) = [1, 2]
--     numbers (RList RInt) [5, 6] = [5, 6]
--     numbers (RList (RPair RUnit RInt)) [((), 3), ((), 7)] = [3, 7]
--   @}
numbers :: Rep a -> a -> [Int]
numbers rep x = _
