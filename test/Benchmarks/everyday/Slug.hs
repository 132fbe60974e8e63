module Slug where

import Data.Text (Text)
import qualified Data.Text as T

-- | >>> T.unpack (slug (T.pack "Hello Big World"))
-- "hello-big-world"
--
-- >>> T.unpack (slug (T.pack "ONE"))
-- "one"
slug :: Text -> Text
slug title = _
