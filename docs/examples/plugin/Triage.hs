module Triage where

import Data.Set (Set, fromList)
import qualified Data.Set as Set

-- | Drops the negative numbers, and tags the others by their parity.
-- {@
--     triage (fromList []) = []
--     triage (fromList [9]) = [Right 9]
--     triage (fromList [6, 9]) = [Left 6, Right 9]
--     triage (fromList [3, 6, 9]) = [Right 3, Left 6, Right 9]
--     triage (fromList [0, 3, 6, 9]) = [Left 0, Right 3, Left 6, Right 9]
--     triage (fromList [-4, 6, 9]) = [Left 6, Right 9]
--     triage (fromList [-7, 9]) = [Right 9]
--     @@
--     ctx=(Set.foldr, even, (<))
-- @}
triage :: Set Int -> [Either Int Int]
triage numbers = _
