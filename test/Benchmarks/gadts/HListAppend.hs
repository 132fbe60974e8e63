{-# LANGUAGE DataKinds, GADTs, KindSignatures, TypeFamilies, TypeOperators #-}
module HListAppend where

import Data.Kind (Type)

data Row (ts :: [Type]) where
  Stop :: Row '[]
  Cell :: Show t => t -> Row ts -> Row (t ': ts)

type family Join (xs :: [Type]) (ys :: [Type]) :: [Type] where
  Join '[] ys = ys
  Join (x ': xs) ys = x ': Join xs ys

cells :: Row ts -> [String]
cells Stop = []
cells (Cell x rest) = show x : cells rest

glue :: Row xs -> Row ys -> Row (Join xs ys)
glue left right = _
