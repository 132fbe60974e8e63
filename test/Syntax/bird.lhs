Bird tracks.
RUN: swathe-parse %s 2>&1 | FileCheck %s

# A heading, and prose with " and {- in it.

> -- | >>> f 1
> -- 2
> f x = g x

More prose.

>   where g = _

CHECK: (module Main)
CHECK-NEXT: (fun f {x = (g x) (where (fun g {= _} +holes))} (doctest (f 1) <2> 2) +holes)
