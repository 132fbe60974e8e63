-- Each element is a row for the function of a map.
-- RUN: %{derive} | FileCheck %s
-- RUN: %{without} refine-map
module Classify where

import Data.Map (Map, fromList)
import qualified Data.Map as Map

-- | {@
--     classify (fromList (zip "abcdef" [3, -1, 8, 0, -6, 5])) =
--       fromList (zip "abcdef"
--         [Just (Right 3), Nothing, Just (Left 8), Just (Left 0), Nothing, Just (Right 5)])
--     @@
--     ctx=(Map.map, even, (<))
--   @}
classify :: Map Char Int -> Map Char (Maybe (Either Int Int))
classify ns = _

-- CHECK: refine-map: Map.map
-- CHECK: refine-if: {{.*}} |> Just (Right 3); Nothing; Just (Left 8)
