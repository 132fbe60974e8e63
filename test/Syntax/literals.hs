-- Numbers, characters, strings, names and comments.
-- RUN: swathe-parse %s 2>&1 | FileCheck %s

integers = [0, 007, 1_000_000, 0xFF, 0o17, 0b101, 0x10000000000000000]
fractions = [1.5, 1e3, 2.5E-2, 1_0.0_1]
notFractions = [f 1.g, f 2e, [1..2]]
characters = ['a', '\'', '"', '\n', '\SOH', '\^A', '\x41', '\o101', '\955', 'λ']
strings = ["a\"b", "\SO\&H", "\1\&2", "-- {-", "é"]
gap = "one \
      \two"
x' = x'' 'x'
a --> b = a |-- b --- a comment
größe = {- {- nested -} -} Ärger ∘ π

-- CHECK: (module Main)
-- CHECK-NEXT: (fun integers {= (list 0 007 1000000 255 15 5 18446744073709551616)})
-- CHECK-NEXT: (fun fractions {= (list 1.5 1e3 2.5e-2 10.01)})
-- CHECK-NEXT: (fun notFractions {= (list (. (f 1) g) (f 2 e) (range 1 .. 2))})
-- CHECK-NEXT: (fun characters {= (list 'a' ''' '"' '<10>' '<1>' '<1>' 'A' 'A' '<955>' '<955>')})
-- CHECK-NEXT: (fun strings {= (list "a"b" "<14>H" "<1>2" "-- {-" "<233>")})
-- CHECK-NEXT: (fun gap {= "one two"})
-- CHECK-NEXT: (fun x' {= (x'' 'x')})
-- CHECK-NEXT: (fun --> {a b = (|-- a b)})
-- CHECK-NEXT: (fun größe {= (∘ Ärger π)})
