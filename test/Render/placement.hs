-- GHC reads a block of several lines as it was meant, wherever the hole is.
-- REQUIRES: ghc
-- RUN: rm -rf %t && mkdir %t
-- RUN: swathe --timeout=120 --emit=module %s > %t/Placed.hs
-- RUN: ghc -ignore-dot-ghci -Werror=incomplete-patterns -e results %t/Placed.hs | FileCheck %s
-- RUN: grep -c "^\s*Right x -> x" %t/Placed.hs | FileCheck %s --check-prefix=BLOCKS
-- BLOCKS: 13
-- CHECK: [1,2,3,4,5,6,7,8,9]
{-# LANGUAGE MultiWayIf #-}
module Placed where

import Prelude (Bool (..), Either (..), Int, const, otherwise, ($))

-- | {@ @@ ctx=() @}
argument :: Either a a -> a
argument e = const _ ()

-- | {@ @@ ctx=() @}
deepWhere :: Either a a -> a
deepWhere input = _
      where e = input

-- | {@ @@ ctx=() @}
sameLine :: Either a a -> a
sameLine input = _ where e = input

-- | {@ @@ ctx=() @}
guarded :: Either a a -> a
guarded e | True = _
          | otherwise = _

-- | {@ @@ ctx=() @}
branches :: Either a a -> a
branches e = if True then _ else _

-- | {@ @@ ctx=() @}
multiWay :: Either a a -> a
multiWay e = if | False -> _
                | True -> _

-- | {@ @@ ctx=() @}
braces :: Either a a -> a
braces e = case () of {() | False -> _; _ -> _}

-- | {@ @@ ctx=() @}
laterBlock :: Either a a -> a
laterBlock e = const _ $ let x = ()
                             y = x in y

-- | {@ @@ ctx=() @}
tabbed :: Either a a -> a
tabbed e = let	_y = ()
		in _

results :: [Int]
results =
  [ argument (Left 1), deepWhere (Right 2), sameLine (Left 3), guarded (Right 4)
  , branches (Left 5), multiWay (Right 6), braces (Left 7), laterBlock (Right 8)
  , tabbed (Left 9) ]
