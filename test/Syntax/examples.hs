-- Blocks and doctests reach the definitions that they are about.
-- RUN: swathe-parse %s 2>&1 | FileCheck %s

-- | The header may have examples too.
--
-- >>> far 1
-- 2
module Examples where

-- | Prose. {@
--     block :: [a] -> [a]     -- a comment
--     block [a1] =
--       [a1, a1]
--     block "@}" = ""; block [] = []
--     @@
--     version=1
--     recArg=0
--     ctx=(Just, (++), M.map, [], +)
--   @}
block :: [a] -> [a]
block = _

{- | {@ oneLine 1 = 2 @@ ctx=() @} -}
oneLine x = _

-- | >>> import Data.List
-- >>> :set -XGADTs
-- >>> let n = 3
-- >>> doctests n
-- Just
--   4
--
-- Prose.
--
-- >>> putStr (doctests 0)
-- a, b
-- <BLANKLINE>
-- >>> :{
-- doctests
--   5
-- :}
-- 6
-- prop> doctests x == x
-- >>> doctests 7
doctests :: Int -> Int
doctests x = _

after x = _
-- ^ >>> after 1
-- 1

far x = _

-- | >>> pure 1 :: T Int
-- T 1
instance Applicative T where
  -- | {@ T succ <*> T 1 = T 2 @}
  (<*>) :: T (a -> b) -> T a -> T b
  (<*>) = _

-- CHECK: (module Examples)
-- CHECK-NEXT: (sig block (-> (list a) (list a)))
-- CHECK-NEXT: (fun block {= _} (sig block (-> (list a) (list a))) (example (block (list a1)) (list a1 a1)) (example (block "@}") "") (example (block []) []) (ctx Just ++ M.map [] +) (recArg 0) +holes)
-- CHECK-NEXT: (fun oneLine {x = _} (example (oneLine 1) 2) (ctx) +holes)
-- CHECK-NEXT: (sig doctests (-> Int Int))
-- CHECK-NEXT: (fun doctests {x = _} (doctest (doctests n) <Just\n  4> (Just 4)) (doctest (putStr (doctests 0)) <a, b\n<BLANKLINE>>) (doctest (doctests 5) <6> 6) +holes)
-- CHECK-NEXT: (fun after {x = _} (doctest (after 1) <1> 1) +holes)
-- CHECK-NEXT: (fun far {x = _} (doctest (far 1) <2> 2) +holes)
-- CHECK-NEXT: (instance (Applicative T) (sig <*> (-> (T (-> a b)) (-> (T a) (T b)))) (fun <*> {= _} (example (<*> (T succ) (T 1)) (T 2)) +holes) (doctest (:: (pure 1) (T Int)) <T 1> (T 1)) +holes)
