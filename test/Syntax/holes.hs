-- Holes are told from wildcards.
-- RUN: swathe-parse %s 2>&1 | FileCheck %s

plain = _
named = f _result
wildcards _ (_, _x) = \_ -> case y of _ -> [1 | _ <- z]
bound _x = _x
local = 1 where { a = 2; b = _ }
inView (_ -> x) = x
inType :: _ -> Int
laterClause 0 = 1
laterClause _ = _
_ = ignored

-- CHECK: (module Main)
-- CHECK-NEXT: (fun plain {= _} +holes)
-- CHECK-NEXT: (fun named {= (f _result)} +holes)
-- CHECK-NEXT: (fun wildcards {_ (tuple _ _x) = (\ _ (case y {_ = (for 1 (<- _ z))}))})
-- CHECK-NEXT: (fun bound {_x = _x})
-- CHECK-NEXT: (fun local {= 1 (where (fun a {= 2}) (fun b {= _} +holes))} +holes)
-- CHECK-NEXT: (fun inView {(view _ x) = x} +holes)
-- CHECK-NEXT: (sig inType (-> _ Int))
-- CHECK-NEXT: (fun laterClause {0 = 1} {_ = _} +holes)
-- CHECK-NEXT: (pat {_ = ignored})
