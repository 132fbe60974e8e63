module Tally where

import Data.Map (Map)
import qualified Data.Map as Map

-- | {@
--     Map.toList (vote "ada" (Map.fromList [("ada", 4), ("bo", 2)])) = [("ada", 5), ("bo", 2)]
--     Map.toList (vote "cy" (Map.fromList [("bo", 7)])) = [("bo", 7), ("cy", 1)]
--   @}
vote :: String -> Map String Int -> Map String Int
vote name tally = _
