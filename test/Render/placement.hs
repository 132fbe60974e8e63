-- GHC reads a block of several lines as it was meant, wherever the hole is.
-- REQUIRES: ghc
-- RUN: rm -rf %t && mkdir %t
-- RUN: swathe --timeout=120 --emit=module %s > %t/Placed.hs
-- RUN: ghc -ignore-dot-ghci -Werror=incomplete-patterns -e results %t/Placed.hs | FileCheck %s
-- CHECK: [1,2,3,4,5,6,7,8,9]
{-# LANGUAGE MultiWayIf #-}
module Placed where

import Prelude (Bool (..), Either (..), Int, const, otherwise, ($))

argument :: Either a a -> a
argument e = const _ ()

deepWhere :: Either a a -> a
deepWhere input = _
      where e = input

sameLine :: Either a a -> a
sameLine input = _ where e = input

guarded :: Either a a -> a
guarded e | True = _
          | otherwise = _

branches :: Either a a -> a
branches e = if True then _ else _

multiWay :: Either a a -> a
multiWay e = if | False -> _
                | True -> _

braces :: Either a a -> a
braces e = case () of {() | False -> _; _ -> _}

laterBlock :: Either a a -> a
laterBlock e = const _ $ let x = ()
                             y = x in y

tabbed :: Either a a -> a
tabbed e = let	_y = ()
		in _

results :: [Int]
results =
  [ argument (Left 1), deepWhere (Right 2), sameLine (Left 3), guarded (Right 4)
  , branches (Left 5), multiWay (Right 6), braces (Left 7), laterBlock (Right 8)
  , tabbed (Left 9) ]
