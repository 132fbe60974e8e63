Code environments.
RUN: swathe-parse %s 2>&1 | FileCheck %s

Prose.
\begin{code}
f = 1
\end{code}
g = prose
\begin{code}
h = 2
\end{code}

CHECK: (module Main)
CHECK-NEXT: (fun f {= 1})
CHECK-NEXT: (fun h {= 2})
