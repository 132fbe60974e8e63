-- | The test inputs of a library type @T@ with an invariant come from @makeT@.
module Swathe.Makers where

import Data.Int
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import Data.Ratio
import qualified Data.Set as Set
import Data.Array
import Data.Word
import Numeric.Natural

makeMap :: Ord k => [(k, a)] -> Map.Map k a
makeMap = Map.fromList

makeSet :: Ord a => [a] -> Set.Set a
makeSet = Set.fromList

makeIntMap :: [(Int, a)] -> IntMap.IntMap a
makeIntMap = IntMap.fromList

makeIntSet :: [Int] -> IntSet.IntSet
makeIntSet = IntSet.fromList

makeArray :: (Ix i, Num i) => [e] -> Array i e
makeArray xs = listArray (0, fromIntegral (length xs) - 1) xs

makeRatio :: Integral a => (a, a) -> Ratio a
makeRatio (n, d) = n % (abs d + 1)

makeNatural :: Integer -> Natural
makeNatural = fromInteger . abs

makeWord :: Integer -> Word
makeWord = fromInteger . abs

makeInt8 :: Integer -> Int8
makeInt8 = fromInteger

makeInt16 :: Integer -> Int16
makeInt16 = fromInteger

makeInt32 :: Integer -> Int32
makeInt32 = fromInteger

makeInt64 :: Integer -> Int64
makeInt64 = fromInteger

makeWord8 :: Integer -> Word8
makeWord8 = fromInteger

makeWord16 :: Integer -> Word16
makeWord16 = fromInteger

makeWord32 :: Integer -> Word32
makeWord32 = fromInteger

makeWord64 :: Integer -> Word64
makeWord64 = fromInteger
