-- A mistake in an example is located, and leaves the code readable.
-- RUN: not swathe-parse %s 2>&1 | FileCheck %s

-- | {@ a 1 = 2
a = _

-- | {@ b 1 @}
b = _

-- | {@ c 1 = 2 @@ recarg=0 @}
c = _

-- | {@ @@ version=2 @}
d = _

-- | {@ @@ recArg=-1 @}
e = _

-- | {@ @@ ctx=(f 1) @}
f = _

-- | {@ @@ ctx=() ctx=() @}
g = _

-- | {@ h _ = 1 @}
h = _

-- | >>> i (1
-- 2
i = _

-- | {@ 1 = 1 @}
data T

-- CHECK: (module Main)
-- CHECK-NEXT: (fun a {= _} +holes)
-- CHECK-NEXT: (fun b {= _} +holes)
-- CHECK-NEXT: (fun c {= _} (example (c 1) 2) +holes)
-- CHECK-NEXT: (fun d {= _} +holes)
-- CHECK-NEXT: (fun e {= _} +holes)
-- CHECK-NEXT: (fun f {= _} +holes)
-- CHECK-NEXT: (fun g {= _} (ctx) +holes)
-- CHECK-NEXT: (fun h {= _} +holes)
-- CHECK-NEXT: (fun i {= _} +holes)
-- CHECK-NEXT: (data T)
-- CHECK: example-errors.hs:32:6: warning: no definition follows these examples
-- CHECK: example-errors.hs:4:6: error: this '{@' has no closing '@}' in its comment
-- CHECK: example-errors.hs:7:13: error: expected '=' and the result of the example, found '@}'
-- CHECK: example-errors.hs:10:20: error: unknown option 'recarg'; the options are ctx, recArg and version
-- CHECK: example-errors.hs:13:20: error: this version of the example format is unknown; the latest is 1
-- CHECK: example-errors.hs:16:18: error: 'recArg' cannot be negative
-- CHECK: example-errors.hs:19:19: error: expected ',' or ')', found '1'
-- CHECK: example-errors.hs:22:19: error: option 'ctx' is given twice
-- CHECK: example-errors.hs:25:11: error: an example cannot contain a hole
-- CHECK: example-errors.hs:28:14: error: expected ')'
