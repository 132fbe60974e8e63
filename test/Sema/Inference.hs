-- RUN: swathe --check --strict --emit=ir %s | FileCheck %s
module Inference where

-- CHECK: compose :: forall a b c. (a -> b) -> (c -> a) -> c -> b
compose f g x = f (g x)

-- A superclass is left out, and instances are used up.
-- CHECK: ordered :: forall a. Ord a => a -> a -> Bool
ordered x y = x == y || [x] < [y]

-- CHECK: isEven :: forall a. (Eq a, Num a) => a -> Bool
-- CHECK: isOdd :: forall a. (Eq a, Num a) => a -> Bool
-- {@ (isEven 10, isOdd 10.0) = (True, False) @}
isEven n = n == 0 || isOdd (n - 1)
isOdd n = n /= 0 && isEven (n - 1)

-- CHECK: local :: (Char, Bool, Double, Int)
-- {@ local = ('a', True, 3.0, 4) @}
local = (same 'a', same True, twice 1.5, twice (length "ab"))
  where
    same x = x
    twice x = x + x

-- The monomorphism restriction lets the rest of the module decide.
-- CHECK: limit :: Int
-- CHECK: exceeds :: Int -> Bool
-- CHECK: unused :: Integer
-- CHECK: half :: Double
limit = 10
exceeds n = n > limit
unused = 2 ^ 70
half = fromIntegral limit / 20

-- {@ tooLong "short" = False
--    (unused, half) = (1180591620717411303424, 0.5) @}
tooLong :: String -> Bool
tooLong = exceeds . length

-- Methods of known instances and literals need no dictionary.
-- CHECK:      scale :: Double -> Double
-- CHECK-NEXT: scale = \x -> (*) x -2
scale :: Double -> Double
scale x = x * (-2)

-- A field of the form _name is no hole.
-- CHECK-NOT: problem
newtype Cell a = Cell {_content :: a}
-- {@ contents = ('c', True) @}
contents = let open cell = _content cell in (open (Cell 'c'), open (Cell True))
