-- Operators group by fixity, and patterns share the grammar of expressions.
-- RUN: swathe-parse %s 2>&1 | FileCheck %s

{-# LANGUAGE BangPatterns, LambdaCase, MultiWayIf, NamedFieldPuns #-}
{-# LANGUAGE RecordWildCards, TupleSections, TypeApplications, ViewPatterns #-}
infixl 6 +, -
infixl 7 *, `div`
infixr 5 :, ++
infixr 0 $
infix 4 ==

a = 1 + 2 * 3 - x `div` 4
b = - x * y + z == - 1
c = f $ g x $ \y -> y : ys ++ zs
d = ((+ 1), (2 *), (`div` 2), (- 1), (-), (x + y +), (M.+), M.N.f . g)
e = ([], (), (,,), (,x), [x], [1 ..], [1, 3 .. n], [A .. B])
f = [x * y | x <- xs, let y = 2, even x]
g = if p then q else r :: Int
h = read @Int s
i = (P {x = 1, y}, p {x = 2} {y = 3}, f P {..})
j = \case { 0 -> a; n | n == 1, Just m <- k -> b | otherwise -> c }
k = if | p -> 1
       | q -> 2
l = case v of {}
m all@(x : _) ~(a, b) !n (-1) (length -> 0) P {x = 'c', ..} (y :: Int) = x
x : xs ++ ys = x
(f . g) x = f (g x)
n `on` 0 = n
n `on` _ = a ! i
(p, Just q) | ok = r

-- CHECK: (module Main)
-- CHECK-NEXT: (infixl 6 + -)
-- CHECK-NEXT: (infixl 7 * div)
-- CHECK-NEXT: (infixr 5 : ++)
-- CHECK-NEXT: (infixr 0 $)
-- CHECK-NEXT: (infix 4 ==)
-- CHECK-NEXT: (fun a {= (- (+ 1 (* 2 3)) (div x 4))})
-- CHECK-NEXT: (fun b {= (== (+ (negate (* x y)) z) (negate 1))})
-- CHECK-NEXT: (fun c {= ($ f ($ (g x) (\ y (: y (++ ys zs)))))})
-- CHECK-NEXT: (fun d {= (tuple (section + 1) (section 2 *) (section div 2) (negate 1) - (section (+ x y) +) M.+ (. M.N.f g))})
-- CHECK-NEXT: (fun e {= (tuple [] () (,,) (tuple-section x) (list x) (range 1 ..) (range 1 3 .. n) (range A .. B))})
-- CHECK-NEXT: (fun f {= (for (* x y) (<- x xs) (let (fun y {= 2})) (even x))})
-- CHECK-NEXT: (fun g {= (if p q (:: r Int))})
-- CHECK-NEXT: (fun h {= (read @Int s)})
-- CHECK-NEXT: (fun i {= (tuple (record P (= x 1) (= y y)) (record (record p (= x 2)) (= y 3)) (f (record P ..)))})
-- CHECK-NEXT: (fun j {= (case {0 = a} {n (| (== n 1) (<- (Just m) k)) = b (| otherwise) = c})})
-- CHECK-NEXT: (fun k {= (if (| p) = 1 (| q) = 2)})
-- CHECK-NEXT: (fun l {= (case v)})
-- CHECK-NEXT: (fun m {all@(: x _) (lazy (tuple a b)) (bang n) (negate 1) (view length 0) (record P (= x 'c') ..) (:: y Int) = x})
-- CHECK-NEXT: (fun ++ {(: x xs) ys = x})
-- CHECK-NEXT: (fun . {f g x = (f (g x))})
-- CHECK-NEXT: (fun on {n 0 = n} {n _ = (! a i)})
-- CHECK-NEXT: (pat p q {(tuple p (Just q)) (| ok) = r})
