-- A class constraint is solved as soon as its type is known.
-- RUN: swathe --strategy=paper --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
-- RUN: swathe --strategy=enumerate-types --timeout=120 --max-results=1 --emit=derivation %s | FileCheck %s
module Sizes where

class Sized a where
  size :: a -> Int

instance Sized a => Sized [a] where
  size = sum . map size

measure :: Sized a => Bool -> [a] -> Int
measure _ xs = _

-- CHECK:      gen-app: size xs :: Int
-- CHECK-NEXT:   gen-var: size :: ?1 -> Int
-- CHECK-NEXT:     | requires Sized ?1
