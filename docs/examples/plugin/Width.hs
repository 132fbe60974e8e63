module Width where

class Named a where
  nameOf :: a -> String

data Ink = Cyan | Black | Magenta

-- | The width of an ink's name, in letters of some size.
-- {@
--     width Cyan 11 = 44
--     width Cyan 13 = 52
--     width Black 17 = 85
--     width Black 19 = 95
--     width Magenta 23 = 161
--     width Magenta 29 = 203
--     @@
--     ctx=(nameOf, length, (*))
-- @}
width :: Ink -> Int -> Int
width ink size = _
