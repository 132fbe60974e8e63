{-# LANGUAGE ExistentialQuantification #-}
module TotalArea where

class HasArea a where
  area :: a -> Int

newtype Square = Square Int

data Box = Box Int Int

instance HasArea Square where
  area (Square n) = n * n

instance HasArea Box where
  area (Box w h) = w * h

data Figure = forall a. HasArea a => Figure a

-- | {@
--     totalArea [] = 0
--     totalArea [Figure (Square 3), Figure (Box 2 5)] = 19
--     totalArea [Figure (Box 1 4)] = 4
--   @}
totalArea :: [Figure] -> Int
totalArea figures = _
