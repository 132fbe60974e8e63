-- RUN: swathe-parse %s | FileCheck %s
{-# LANGUAGE LexicalNegation #-}
tight = -x `mod` 3
argument = abs -x
loose = x - y
section = (- 1)
number = (-1)

-- CHECK: (fun tight {= (mod (negate x) 3)})
-- CHECK: (fun argument {= (abs (negate x))})
-- CHECK: (fun loose {= (- x y)})
-- CHECK: (fun section {= (section - 1)})
-- CHECK: (fun number {= (negate 1)})
