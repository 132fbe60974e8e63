module Grandparent where

type Family = [(String, String)]

-- | {@
--     grandparent [("a", "b"), ("b", "c")] "a" = Just "c"
--     grandparent [("a", "b"), ("b", "c")] "b" = Nothing
--     grandparent [("x", "y"), ("z", "x")] "z" = Just "y"
--   @}
grandparent :: Family -> String -> Maybe String
grandparent family person = do
  parent <- _
  _
