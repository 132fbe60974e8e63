-- An unreadable declaration costs only itself, and its names are guessed.
-- RUN: not swathe-parse %s 2>&1 | FileCheck %s

{-# LANGUAGE TemplateHaskell, QuasiQuotes, PatternSynonyms #-}
import Data.List (sort
infix 4 ==
makeLenses ''T
spliced = $(x)
quoted = [sql|
select "
|]
pattern Zero :: Int ->
pattern Zero = f 0
data family D a = D
data T = A | B {field :: Int,, other :: Int
}
signature :: Int ->
half 0 = 1
half n = (n +
half _ = _
x <+> y = "unclosed
arity 1 = 1
arity 1 2 = 2
stray = x@y
notPattern (f x) = 1
lastBind = do x <- y
instance Show T where
  show = (
  showList = _
mixed = a == b == c
survivor = 1

-- CHECK: (module Main)
-- CHECK-NEXT: (broken)
-- CHECK-NEXT: (infix 4 ==)
-- CHECK-NEXT: (broken)
-- CHECK-NEXT: (broken spliced)
-- CHECK-NEXT: (broken quoted)
-- CHECK-NEXT: (broken)
-- CHECK-NEXT: (broken (constructors Zero))
-- CHECK-NEXT: (broken (type D) (constructors D))
-- CHECK-NEXT: (broken field other (type T) (constructors A B))
-- CHECK-NEXT: (broken sig signature)
-- CHECK-NEXT: (fun half {0 = 1} {_ (| broken) = broken} {_ = _} +holes)
-- CHECK-NEXT: (broken <+>)
-- CHECK-NEXT: (broken arity)
-- CHECK-NEXT: (broken stray)
-- CHECK-NEXT: (broken notPattern)
-- CHECK-NEXT: (broken lastBind)
-- CHECK-NEXT: (instance (Show T) (broken show) (fun showList {= _} +holes) +holes)
-- CHECK-NEXT: (fun mixed {=})
-- CHECK-NEXT: (fun survivor {= 1})
-- CHECK: recovery.hs:5:23: error: expected ',' or ')'
-- CHECK: recovery.hs:7:1: error: Template Haskell is not supported
-- CHECK: recovery.hs:8:11: error: Template Haskell is not supported
-- CHECK: recovery.hs:9:10: error: quotations are not supported
-- CHECK: recovery.hs:12:23: error: expected a type
-- CHECK: recovery.hs:13:16: error: this is not a valid pattern
-- CHECK: recovery.hs:14:1: error: a data family has no constructors of its own
-- CHECK: recovery.hs:15:30: error: expected a field name, found ','
-- CHECK: recovery.hs:17:20: error: expected a type
-- CHECK: recovery.hs:21:11: error: this literal has no closing quote
-- CHECK: recovery.hs:23:1: error: the equations for 'arity' have different numbers of arguments
-- CHECK: recovery.hs:24:9: error: this is a pattern, but an expression is expected
-- CHECK: recovery.hs:25:13: error: this is not a valid pattern
-- CHECK: recovery.hs:26:15: error: a 'do' block must end with an expression
-- CHECK: recovery.hs:28:11: error: expected an expression
-- CHECK: recovery.hs:30:16: error: cannot mix '==' (infix 4) and '==' (infix 4) without parentheses
