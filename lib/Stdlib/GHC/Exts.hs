{-# LANGUAGE TypeFamilies #-}

-- The class behind OverloadedLists.
module GHC.Exts (IsList (..), seq) where

import Data.List.NonEmpty (NonEmpty)
import qualified Data.List.NonEmpty as NonEmpty
import qualified Data.Map.Lazy as Map
import qualified Data.Set as Set

{-# INCOMPLETE #-}

class IsList l where
  type Item l
  fromList :: [Item l] -> l
  fromListN :: Int -> [Item l] -> l
  fromListN _ = fromList
  toList :: l -> [Item l]

-- The members of a bundled instance are read only when it is used, which is too
-- late for an equation.
type instance Item [a] = a
type instance Item (NonEmpty a) = a
type instance Item (Map.Map k v) = (k, v)
type instance Item (Set.Set a) = a

instance IsList [a] where
  fromList = id
  toList = id

instance IsList (NonEmpty a) where
  fromList = NonEmpty.fromList
  toList = NonEmpty.toList

instance Ord k => IsList (Map.Map k v) where
  fromList = Map.fromList
  toList = Map.toList

instance Ord a => IsList (Set.Set a) where
  fromList = Set.fromList
  toList = Set.toList
