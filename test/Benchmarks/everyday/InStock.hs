module InStock where

import qualified Data.Map.Strict as M

-- | >>> inStock (M.fromList [("ink", 0), ("pen", 3), ("pad", 1)])
-- ["pad","pen"]
--
-- >>> inStock (M.fromList [("cap", 8), ("nib", 0)])
-- ["cap"]
inStock :: M.Map String Int -> [String]
inStock shelf = _
