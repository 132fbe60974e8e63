module Hard where

before :: a -> a
before x = _

-- | No small program has these results.
--
-- {@
--   scramble [1, 2, 3] = [907, 13, 4409, 71]
--   scramble [2, 2] = [3301]
--   scramble [3, 1, 2] = [58, 1699]
--   scramble [5, 1, 2] = [7717, 23, 23, 389, 6]
--   scramble [3, 9, 2, 4] = [1201, 811, 47]
--   scramble [7, 7, 2, 4] = [269, 5003, 31, 97]
--   scramble [1, 2, 4] = [641, 1907]
--   scramble [1, 3, 3] = [83, 2221, 19]
--   scramble [2, 3] = [1013, 37, 599, 4993]
-- @}
scramble :: [Int] -> [Int]
scramble xs = _

after :: a -> [a] -> (a, [a])
after x xs = _
