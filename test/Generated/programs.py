"""Random Haskell programs that are well typed, total and terminating.

A World is some data types. A Unit is a few declarations over them, whose own names all end in
SUFFIX, so that many versions of it fit in one module. Each expression that could be a hole is
between brackets of its own: see `Unit.sites`.

A type is a tuple: the name of its constructor or variable, and then its arguments.
"""

import random
import re
from dataclasses import dataclass

SUFFIX = "X0"
# STEER opens expressions that decide whether a recursion goes on.
OPEN, STEER, CLOSE = "«", "‹", "»"

INT, BOOL, CHAR, VAR = ("Int",), ("Bool",), ("Char",), ("a",)

HEADER = """\
{-# LANGUAGE DataKinds, FlexibleContexts, GADTs, PolyKinds, RankNTypes #-}
{-# LANGUAGE ScopedTypeVariables, TypeFamilies #-}
module %s where
import Control.Monad (ap)
import Data.Function (fix)
import Data.Kind (Type)
import Data.Proxy (Proxy (..))
"""

FIXED = """\
data N = Z | S N
data Vec (n :: N) a where
  Nil :: Vec 'Z a
  Cons :: a -> Vec n a -> Vec ('S n) a
elems :: Vec n a -> [a]
elems Nil = []
elems (Cons x v) = x : elems v
data Stream a = a :> Stream a
front :: Stream a -> [a]
front (x :> (y :> (z :> _))) = [x, y, z]
newtype Apply (f :: k -> Type) (a :: k) = Apply (f a)
data Some = forall s. Show s => Some s
"""


def show(t):
    if t[0] == "[]":
        return f"[{show(t[1])}]"
    if t[0] in (",", "->"):
        return f"({show(t[1])} {t[0]} {show(t[2])})"
    return t[0] if len(t) == 1 else "(" + " ".join([t[0], *map(show, t[1:])]) + ")"


def substitute(t, a):
    return a if t == VAR else (t[0], *(substitute(part, a) for part in t[1:]))


def signature(name, params, result, context=""):
    return f"{name} :: {context}{' -> '.join(map(show, [*params, result]))}"


def site(text, opening=OPEN):
    return opening + text + CLOSE


def call(*words):
    return words[0] if len(words) == 1 else "(" + " ".join(words) + ")"


@dataclass
class Unit:
    marked: str
    # Closed expressions that can be shown, and that run the declarations.
    probes: list
    # The start of the line above which examples go, if there is one.
    anchor: str = ""

    def sites(self):
        """Each text with one hole, and whether that hole steers a recursion."""
        opened = []
        for match in re.finditer(f"[{OPEN}{STEER}{CLOSE}]", self.marked):
            if match[0] != CLOSE:
                opened.append(match)
                continue
            steers = any(outer[0] == STEER for outer in opened)
            text = self.marked[:opened.pop().start()] + "_" + self.marked[match.end():]
            yield unmark(text), steers


def unmark(text):
    return re.sub(f"[{OPEN}{STEER}{CLOSE}]", "", text)


class World:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.names = 0
        self.data = {}
        self.text = FIXED
        for name in ("Shape", "Tree"):
            self.declare_data(name)
        self.declare_gadt()

    def pick(self, *choices):
        return self.random.choice(choices)

    def fresh(self):
        self.names += 1
        return self.pick(*"pquvw") + str(self.names)

    # Types

    def type(self, depth=2, leaves=(INT, INT, BOOL, CHAR)):
        if depth == 0 or self.random.random() < 0.4:
            return self.pick(*leaves)
        head = self.pick("[]", "[]", "Maybe", ",", "Either", *self.data)
        arity = 2 if head in (",", "Either") else 1
        return (head, *(self.type(depth - 1, leaves) for _ in range(arity)))

    def declare_data(self, name):
        """The first constructor is not recursive, and some other is."""
        itself, leaves = (name, VAR), (INT, BOOL, VAR)
        constructors = []
        for index in range(self.pick(2, 3)):
            fields = [self.type(1, leaves) for _ in range(self.pick(0, 1, 2))]
            fields += [itself] * (index and self.pick(1, 1, 2))
            self.random.shuffle(fields)
            constructors.append((f"{name}{'ABC'[index]}", fields))
        self.data[name] = constructors
        sides = (" ".join([con, *map(show, fields)]) for con, fields in constructors)
        self.text += f"data {name} a = {' | '.join(sides)} deriving Show\n"

    def declare_gadt(self):
        """Each constructor has an index, plain fields, and the indices of its subterms."""
        indices = [INT, BOOL, self.pick(("[]", INT), (",", INT, BOOL), ("Maybe", BOOL))]
        self.gadt = [(f"Leaf{n}", t, [self.type(1)], []) for n, t in enumerate(indices)]
        self.gadt += [(f"Node{n}", self.pick(*indices), [], self.random.sample(indices, n))
                      for n in (1, 2)]
        self.text += "data Term t where\n"
        for con, index, plain, inner in self.gadt:
            fields = plain + [("Term", t) for t in inner]
            self.text += f"  {signature(con, fields, ('Term', index))}\n"

    def constructors(self, t):
        if t[0] in self.data:
            return [(con, [substitute(f, t[1]) for f in fields])
                    for con, fields in self.data[t[0]]]
        return {
            "Bool": lambda: [("False", []), ("True", [])],
            "[]": lambda: [("[]", []), ("(:)", [t[1], t])],
            "Maybe": lambda: [("Nothing", []), ("Just", [t[1]])],
            "Either": lambda: [("Left", [t[1]]), ("Right", [t[2]])],
            ",": lambda: [("(,)", [t[1], t[2]])],
        }.get(t[0], list)()

    # Expressions. A scope is a list of texts with their types; one has type `a` if any needs it.

    def value(self, t, depth=3):
        t = substitute(t, INT)
        return f"({unmark(self.build(t, [], depth, self.literal))} :: {show(t)})"

    def literal(self, t, scope, depth):
        return self.build(t, scope, depth, self.literal)

    def build(self, t, scope, depth, part):
        if t == INT:
            return self.pick("0", "1", "2", "3", "(-1)")
        if t == CHAR:
            return self.pick("'a'", "'b'")
        if t[0] == "->":
            x = self.fresh()
            return f"(\\{x} -> {part(t[2], scope + [(x, t[1])], depth - 1)})"
        choices = self.constructors(t)
        con, fields = self.pick(*choices, choices[-1]) if depth > 0 else choices[0]
        return self.construct(con, [part(f, scope, depth - 1) for f in fields])

    @staticmethod
    def construct(con, parts):
        if con in ("(:)", "(,)"):
            return f"({parts[0]} {con[1]} {parts[1]})"
        return call(con, *parts)

    def expr(self, t, scope, depth=2):
        return site(self.unmarked(t, scope, depth))

    def unmarked(self, t, scope, depth):
        def sub(u, *bound):
            return self.expr(u, scope + list(bound), depth - 1)

        known = [text for text, u in scope if u == t]
        if known and (depth <= 0 or t == VAR or self.random.random() < 0.3):
            return self.pick(*known, known[-1])
        if depth <= 0:
            return self.build(t, scope, depth, self.expr)
        text, u = self.pick(*scope) if scope else ("True", BOOL)
        form = self.pick("build", "use", "use", "use", "library", "library", "if", "let")
        if form == "use" and u[0] == "->":
            x = self.fresh()
            return f"(let {{ {x} = {text} {sub(u[1])} }} in {sub(t, (x, u[2]))})"
        if form == "use" and self.constructors(u):
            branches = []
            for con, fields in self.constructors(u):
                bound = [(self.fresh(), f) for f in fields]
                branches.append(f"{self.construct(con, [x for x, _ in bound])} -> {sub(t, *bound)}")
            return f"(case {text} of {{ {'; '.join(branches)} }})"
        if form == "if":
            return f"(if {sub(BOOL)} then {sub(t)} else {sub(t)})"
        if form == "let":
            x, u = self.fresh(), self.type(1)
            return f"(let {{ {x} :: {show(u)}; {x} = {sub(u)} }} in {sub(t, (x, u))})"
        if form == "library" and u[0] == "[]":
            if t[0] == "[]":
                return call("map", sub(("->", u[1], t[1])), text)
            return call("foldr", sub(("->", u[1], ("->", t, t))), sub(t), text)
        if form != "build" and t == INT:
            return f"({sub(INT)} {self.pick('+', '-', '`max`')} {sub(INT)})"
        if form != "build" and t == BOOL:
            return f"({sub(INT)} {self.pick('<', '==')} ({sub(INT)} :: Int))"
        if form != "build" and t[0] == "[]":
            return f"({sub(t)} ++ {sub(t)})"
        return self.build(t, scope, depth, self.expr)

    # Units

    def unit(self):
        self.names = 0
        return self.pick(
            self.plain, self.plain, self.structural, self.structural, self.counting, self.local,
            self.mutual, self.classes, self.interpreter, self.indexed, self.instances)()

    def probes(self, name, params):
        return [" ".join([name, *map(self.value, params)]) for _ in range(4)]

    def frame(self):
        """The leaves of types, and the first parameters of a function with its scope."""
        if self.random.random() < 0.5:
            return (INT, BOOL, CHAR), [("n", INT)]
        return (VAR, VAR, INT, BOOL), [("z", VAR)]

    def function(self, params, result, equations):
        name = "f" + SUFFIX
        context = self.pick("", "", "Ord a => ") if VAR in params else ""
        head = signature(name, params, result, context)
        return Unit("\n".join([head, *equations]), self.probes(name, params), name + " ::")

    def plain(self):
        leaves, scope = self.frame()
        for _ in range(self.pick(1, 2)):
            t = self.type(2, leaves)
            scope.append((self.fresh(), self.pick(t, t, ("->", self.pick(*leaves), t))))
        result = self.type(2, leaves)
        left = " ".join(["f" + SUFFIX, *(x for x, _ in scope)])
        body = self.expr(result, scope, 3)
        return self.function([t for _, t in scope], result, [f"{left} = {body}"])

    def equations(self, callee, subject, result, scope):
        """A pattern and a body for each constructor, with calls of `callee` on the parts."""
        for con, fields in self.constructors(subject):
            bound = [(self.fresh(), f) for f in fields]
            pattern = self.construct(con, [x for x, _ in bound])
            calls = [(call(callee, site(x, STEER)), result) for x, f in bound if f == subject]
            if calls and self.random.random() < 0.4:
                bound.append((self.fresh(), subject))
                pattern = f"{bound[-1][0]}@{pattern}"
            yield pattern, self.expr(result, scope + bound + calls * 3)

    def recursion(self):
        leaves, scope = self.frame()
        subject = (self.pick("[]", "[]", *self.data), self.pick(*leaves))
        return scope, subject, self.type(1, leaves)

    def structural(self):
        scope, subject, result = self.recursion()
        left = f"f{SUFFIX} {scope[0][0]}"
        cases = self.equations(left, subject, result, scope)
        return self.function([scope[0][1], subject], result,
                             [f"{left} {pattern} = {body}" for pattern, body in cases])

    def mutual(self):
        scope, subject, result = self.recursion()
        x, params = scope[0][0], [scope[0][1], subject]
        lines = []
        for name, other in ("fg", "gf"):
            cases = self.equations(f"{other}{SUFFIX} {x}", subject, result, scope)
            lines += [signature("g" + SUFFIX, params, result)] * (name == "g")
            lines += [f"{name}{SUFFIX} {x} {pattern} = {body}" for pattern, body in cases]
        head = signature("f" + SUFFIX, params, result)
        return Unit("\n".join([head, *lines]), self.probes("f" + SUFFIX, params), f"f{SUFFIX} ::")

    def local(self):
        scope, subject, result = self.recursion()
        left = f"f{SUFFIX} {scope[0][0]}"
        cases = list(self.equations("go", subject, result, scope))
        if self.pick(False, True):
            lines = [f"{left} s = go {site('s')}", "  where"]
            lines += [f"    go {pattern} = {body}" for pattern, body in cases]
        else:
            branches = "; ".join(f"{pattern} -> {body}" for pattern, body in cases)
            lines = [f"{left} = fix (\\go s -> {site(f'case s of {{ {branches} }}')})"]
        return self.function([scope[0][1], subject], result, lines)

    def counting(self):
        leaves, scope = self.frame()
        result, left = self.type(1, leaves), f"f{SUFFIX} {scope[0][0]}"
        scope = scope + [("k", INT)]
        test = site(f"({site('k')} {self.pick('<=', '<')} {self.pick('0', '1')})", STEER)
        again = call(left, site(f"({site('k')} - {self.pick('1', '2')})", STEER))
        base, step = self.expr(result, scope), self.expr(result, scope + [(again, result)] * 4)
        lines = self.pick([f"{left} k", f"  | {test} = {base}", f"  | otherwise = {step}"],
                          [f"{left} k = if {test} then {base} else {step}"],
                          [f"{left} k = if stop then {base} else {step}", f"  where stop = {test}"])
        return self.function([scope[0][1], INT], result, lines)

    def classes(self):
        """The second method has a default, and the instance goes through a helper."""
        t, one, two = self.type(1), self.type(1), self.type(1)
        box, c, m, n, h = (name + SUFFIX for name in ("Box", "C", "one", "two", "help"))
        uses = [(f"({m} x)", one)] * 2
        text = f"""\
newtype {box} = {box} {show(t)}
class {c} b where
  {m} :: b -> {show(one)}
  {m} x = {self.expr(one, [], 1)}
  {n} :: Int -> b -> {show(two)}
  {n} k x = {self.expr(two, [("k", INT), *uses])}
{h} :: {c} b => b -> Int -> {show(two)}
{h} x k = {self.expr(two, [("k", INT), *uses])}
instance {c} Bool
instance {c} {box} where
  {m} b@({box} y) = {self.expr(one, [("y", t)])}
  {n} k b = {site(f"({h} b {site('k')})")}
instance {c} b => {c} [b] where
  {m} [] = {self.expr(one, [], 1)}
  {m} (x : r) = {self.expr(one, [*uses, (f"({m} {site('r', STEER)})", one)])}"""
        subjects = ["True", f"({box} {self.value(t)})", f"[{box} {self.value(t)}]", "[True, False]"]
        return Unit(text, [f"({m} {s}, {n} 1 {s}, {h} {s} 2)" for s in subjects])

    def term(self, index, depth):
        choices = [c for c in self.gadt if c[1] == index]
        con, _, plain, inner = self.pick(*choices) if depth else choices[0]
        return call(con, *map(self.value, plain), *(self.term(t, depth - 1) for t in inner))

    def interpreter(self):
        name = "f" + SUFFIX
        wrap = self.pick(lambda t: t, lambda t: ("Maybe", t), lambda t: (",", INT, t))
        lines = [signature(name, [("Term", ("t",))], wrap(("t",)))]
        for con, index, plain, inner in self.gadt:
            scope = [(self.fresh(), t) for t in plain]
            parts = [(self.fresh(), t) for t in inner]
            pattern = call(con, *(x for x, _ in scope + parts))
            scope += [(call(name, site(x, STEER)), wrap(t)) for x, t in parts]
            lines.append(f"{name} {pattern} = {self.expr(wrap(index), scope)}")
        probes = [f"{name} {self.term(c[1], 2)}" for c in self.gadt[1:]]
        return Unit("\n".join(lines), probes, name + " ::")

    def fill(self, template, probes):
        """`$T` and `$U` are types, `$t` and `$u` values of them, and `$e` a U made of `x :: T`."""
        t, u = self.type(1), self.type(1)
        parts = {"T": lambda: show(t), "U": lambda: show(u), "t": lambda: self.value(t),
                 "u": lambda: self.value(u), "e": lambda: self.expr(u, [("x", t)] * 2),
                 "'": lambda: SUFFIX}

        def expand(text):
            return re.sub(r"\$([TUtue'])", lambda match: parts[match[1]](), text)

        return Unit(expand(template), [expand(probe) for probe in probes * 2])

    def indexed(self):
        return self.fill(*self.pick(
            ("f$' :: Vec n $T -> Vec n $U\nf$' Nil = «Nil»\n"
             "f$' (Cons x v) = «(Cons $e «(f$' ‹v»)»)»",
             ["elems (f$' (Cons $t (Cons $t Nil)))"]),
            ("f$' :: Vec ('S n) $T -> Vec n b -> ($U, [b])\n"
             "f$' (Cons x v) w = «($e, «(elems «w»)»)»",
             ["f$' (Cons $t (Cons $t Nil)) (Cons $u Nil)"]),
            ("f$' :: Stream $T -> Stream $U\nf$' s@(x :> r) = «($e :> «(f$' ‹r»)»)»",
             ["front (f$' (fix ($t :>)))"]),
            ("f$' :: (b -> b) -> b -> Stream (b, $U)\n"
             "f$' g y = «((«y», $u) :> «(f$' ‹g» ‹(g y)»)»)»",
             ["front (f$' id $t)"]),
            ("type family F$' (b :: k) :: Type where\n  F$' (b :: Type) = $T\n"
             "  F$' (b :: Type -> Type) = $U\ng$' :: Proxy (b :: Type) -> $T -> $U\ng$' p x = $e\n"
             "f$' :: Proxy Maybe -> Proxy Int -> F$' Int -> F$' Maybe\n"
             "f$' p q x = «(g$' «q» «x»)»",
             ["f$' Proxy Proxy $t"]),
            ("f$' :: Functor h => Apply Proxy h -> Apply h $T -> Apply h $U\n"
             "f$' p (Apply v) = «(Apply «(fmap «(\\x -> $e)» «v»)»)»",
             ["case f$' (Apply Proxy) (Apply [$t]) of Apply r -> r"]),
            ("f$' :: (forall b. [b] -> Maybe b) -> Some -> [$T] -> (String, Maybe $U)\n"
             "f$' g (Some s) l = «(«(show «s»)», «(«g» «(map (\\x -> $e) «l»)»)»)»",
             ["f$' (foldr (const . Just) Nothing) (Some $u) [$t]"])))

    def instances(self):
        return self.fill(*self.pick(
            ("data R$' b = R$' $T b [R$' b] deriving Show\ninstance Functor R$' where\n"
             "  fmap g r@(R$' x y rs) = «(R$' «x» «(g y)» «(map «(fmap g)» ‹rs»)»)»\n"
             "instance Foldable R$' where\n"
             "  foldr g z r@(R$' x y rs) = «(g y «(foldr (flip (foldr g)) «z» ‹rs»)»)»",
             ["let r = R$' $t 1 [R$' $t 2 []] in (fmap (+ 1) r, length r, sum r)"]),
            ("newtype M$' b = M$' ($T, b) deriving Show\n"
             "lift$' :: Monad m => (b -> c) -> m b -> m c\n"
             "lift$' g m = «(«m» >>= «(\\y -> «(return (g y))»)»)»\n"
             "instance Functor M$' where\n  fmap = «lift$'»\n"
             "instance Applicative M$' where\n  pure y = «(M$' ($t, «y»))»\n  (<*>) = «ap»\n"
             "instance Monad M$' where\n  m@(M$' (x, y)) >>= k = «(«k» «y»)»",
             ["let m = M$' ($t, 1) in (fmap (+ 1) m, pure (+) <*> m <*> m, m >> m >>= return)"]),
            ("data K$' = K$' $T | L$' K$'\nsize$' :: K$' -> Int\nsize$' (K$' x) = «0»\n"
             "size$' k@(L$' r) = «(1 + size$' ‹r»)»\ninstance Eq K$' where\n"
             "  j == k = «(«(size$' j)» == size$' «k»)»\ninstance Ord K$' where\n"
             "  compare j k = «(compare (size$' «j») «(size$' k)»)»\ninstance Show K$' where\n"
             "  show k = «(replicate «(size$' k)» 'k')»",
             ["let k = L$' (K$' $t) in (k /= L$' k, k < L$' k, max k k, [k])"])))
