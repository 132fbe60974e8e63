-- The layout rule, with the parse-error rule.
-- RUN: swathe-parse %s 2>&1 | FileCheck %s

nested = do
  x <- a
  let y = 1
      z = 2
  case x of
    A -> do
      b
      c
    B -> d
  e

-- A token that an item cannot take closes its block.
oneLine = let x = 1; y = 2 in x
bracketed = (case x of A -> 1, do y)
branches = if p then do a else case x of A -> b
operator = do
  a
  <|> b

alignedWhere x = case x of
  A -> y
  where y = 1

innerWhere x = case x of
  A -> y
    where y = 1

alignedElse = do
  if p
  then a
  else b

notIndented = do
  a
  when p $ do
  b
  c

braces = let { x = 1
; y = 2 } in do { a; ; b; }

record = P {
  x = 1
}

emptyWhere = 1 where
emptyLet = let in 1

tabs = do
	a
        b

wide = let é = 1
           b = 2 in é

-- CHECK: (module Main)
-- CHECK-NEXT: (fun nested {= (do (<- x a) (let (fun y {= 1}) (fun z {= 2})) (case x {A = (do b c)} {B = d}) e)})
-- CHECK-NEXT: (fun oneLine {= (let (fun x {= 1}) (fun y {= 2}) x)})
-- CHECK-NEXT: (fun bracketed {= (tuple (case x {A = 1}) (do y))})
-- CHECK-NEXT: (fun branches {= (if p (do a) (case x {A = b}))})
-- CHECK-NEXT: (fun operator {= (<|> (do a) b)})
-- CHECK-NEXT: (fun alignedWhere {x = (case x {A = y}) (where (fun y {= 1}))})
-- CHECK-NEXT: (fun innerWhere {x = (case x {A = y (where (fun y {= 1}))})})
-- CHECK-NEXT: (fun alignedElse {= (do (if p a b))})
-- CHECK-NEXT: (fun notIndented {= (do a ($ (when p) (do b c)))})
-- CHECK-NEXT: (fun braces {= (let (fun x {= 1}) (fun y {= 2}) (do a b))})
-- CHECK-NEXT: (fun record {= (record P (= x 1))})
-- CHECK-NEXT: (fun emptyWhere {= 1})
-- CHECK-NEXT: (fun emptyLet {= (let 1)})
-- CHECK-NEXT: (fun tabs {= (do a b)})
-- CHECK-NEXT: (fun wide {= (let (fun é {= 1}) (fun b {= 2}) é)})
