"""Random, well-typed calls of the bundled functions."""

import re

from haskell_types import apply, is_variable, match, parse, show, spine, split_context
from haskell_types import substitute, variables

# Types to draw from. A variable in one of them is drawn in turn.
SIMPLE = [parse(t) for t in ["Int", "Int", "Bool", "Char", "Integer", "[Int]"]]
VALUE_TYPES = SIMPLE + [parse(t) for t in """
    Double; Float; Word; Natural; Ratio Integer; Ordering; (); Text; [Char]; GeneralCategory; (a, b)
    ; (a, b, c); (a, b, c, d); (a, b, c, d, e, f, g); Any; All; Endo a; Arg a b; a -> b
    ; IntSet; Word8; Word16; Word32; Word64; Int8; Int16; Int32; Int64
    """.split(";")]
CONTAINERS = [parse(t) for t in """
    []; []; []; Maybe; Maybe; Either a; (,) a; (,,) a b; (->) a; NonEmpty; Map a; Set; Identity
    ; Const a; ZipList; Down; Sum; Product; Dual; First; Last; Min; Max; Proxy; Compose [] Maybe
    ; StateT Int Identity; StateT Int Maybe; StateT Int []; WrappedMonad []; Alt Maybe; Ap []
    ; ReaderT Int Identity; ReaderT Int (StateT Int (Either Int)); WriterT [Int] Identity
    ; WriterT [Int] (ReaderT Int (Either Int)); ExceptT Int Identity; ExceptT Int (WriterT [Int] [])
    ; StateT Int (WriterT [Int] (ExceptT Int (ReaderT Int Maybe))); ExceptT Int (StateT Int [])
    ; IntMap; Seq; ViewL; ViewR; Tree; Array Int; MaybeT []; MaybeT (StateT Int (Either Int))
    ; MaybeT (WriterT [Int] (ReaderT Int Identity)); IdentityT (RWST Int [Int] Int Maybe)
    ; RWST Int [Int] Int []; RWST Int [Int] Int (Either Int); ExceptT [Int] []
    """.split(";")]
BINARY = [parse(t) for t in """
    (->); (,); Either; (,,) a; StateT a; ReaderT a; WriterT [a]; ExceptT a
    """.split(";")]
# Where a variable stands for a type constructor although it has no argument.
TRANSFORMED = r"\((\w+T( \w+)* {0} (\w+|\(.*\))\)|(Alt|Ap|WrappedMonad|Compose( \w)?) {0} )"
# Abstract types: a function that builds one, and the elements of the list that it takes.
BUILDERS = {
    "Map": ("Data.Map.fromList", "(a, b)"),
    "Set": ("Data.Set.fromList", "a"),
    "IntMap": ("Data.IntMap.fromList", "(Int, a)"),
    "IntSet": ("Data.IntSet.fromList", "Int"),
    "Seq": ("Data.Sequence.fromList", "a"),
    "Text": ("Data.Text.pack", "Char"),
}
SIZED = [f"{kind}{width}" for kind in ["Int", "Word"] for width in [8, 16, 32, 64]]
NUMBERS = ["Int", "Integer", "Word", "Natural", "Double", "Float", "Ratio", *SIZED]
EXTREMES = {
    "Int": ["maxBound", "minBound", "4611686018427387905"],
    "Integer": ["18446744073709551629", "(-9223372036854775809)"],
    "Word": ["maxBound"],
}
CHARACTERS = [f"'{c}'" for c in [*"aaabbcAZ079  .,-+(\"", r"\n", r"\t", r"\SO", r"\233", r"\178"]]


class Unsuitable(Exception):
    """The types that were drawn do not allow a test."""


class Generator:
    """Makes calls of one module's functions, whose types it prefers to others of the same name."""

    def __init__(self, library, module, random):
        self.library, self.random = library, random
        rival = "Data.Monoid" if module.name == "Data.Semigroup" else "Data.Semigroup"
        self.data, self.homes, self.instances = {}, {}, {}
        # Where a lazy and a strict module have the same names, the later one counts.
        variant = "Strict" if module.name.endswith("Strict") else "Lazy"
        for other in sorted(library.modules.values(),
                            key=lambda m: (m.name != rival, m is module, m.name.endswith(variant))):
            self.data.update(other.data)
            if other in library.public:
                names = [item.split()[0] for item in other.export_list]
                self.homes.update(dict.fromkeys(names + list(library.exports(other)), other.name))
            for context, head in other.instances:
                if other.name != rival or not re.search("First|Last", show(head)):
                    self.instances.setdefault(spine(head)[0], []).append((context, head))
        self.bottoms = self.extremes = False

    def qualify(self, name):
        if name not in self.homes:
            return name
        return re.sub(r"^\(?", lambda found: f"{found[0]}{self.homes[name]}.", name)

    def holds(self, constraint):
        class_, arguments = spine(constraint)
        if class_ == "(~)":
            return arguments[0] == arguments[1]
        for context, head in self.instances.get(class_, []):
            if match(head, constraint, binding := {}):
                return all(self.holds(substitute(c, binding)) for c in context)
        return False

    def draw(self, choices):
        type_ = self.random.choice(choices)
        return substitute(type_, {v: self.random.choice(SIMPLE) for v in variables(type_)})

    def instantiate(self, type_):
        context, body = split_context(type_)
        binding = {}
        for variable in variables(body):
            arity = count_arguments(variable, body)
            if arity == 2:
                binding[variable] = self.draw(BINARY)
            elif arity == 1 or re.search(TRANSFORMED.format(variable), show(body)):
                binding[variable] = self.draw(CONTAINERS)
            elif any(variable in variables(c) for c in context):
                wrapped = [(container, "z") for container in CONTAINERS]
                binding[variable] = self.draw(self.random.choice([VALUE_TYPES] * 2 + [wrapped]))
            else:
                binding[variable] = self.draw(SIMPLE)
        if not all(self.holds(substitute(c, binding)) for c in context):
            raise Unsuitable
        return substitute(body, binding)

    def call(self, name, type_):
        """An expression of a type that can be shown, or None if there seems to be none."""
        for _ in range(3000):
            try:
                instance = self.instantiate(type_)
                return self.observe(f"({name} :: {show(instance, self.qualify)})", instance)
            except Unsuitable:
                pass
        return None

    def observe(self, expression, type_):
        head, arguments = spine(type_)
        if self.holds(("Show", type_)):
            return expression
        if head == "(->)":
            return self.observe(f"{expression} {self.value(arguments[0])}", arguments[1])
        parameters, constructors, field = self.data.get(head, ([], [], []))
        field = ["runExceptT"] if head == "ExceptT" else field
        if not field:
            raise Unsuitable
        inner = substitute(constructors[0][1][0], dict(zip(parameters, arguments)))
        return self.observe(f"{self.qualify(field[0])} ({expression})", inner)

    def value(self, type_, size=5):
        head, arguments = spine(type_)
        if self.bottoms and self.random.random() < 0.08:
            return "undefined"
        if head == "Ratio" and not self.holds(("Integral", arguments[0])):
            raise Unsuitable
        if head in NUMBERS:
            return self.number(head)
        if head == "Char":
            return self.random.choice(CHARACTERS)
        if head == "[]":
            count = self.random.randint(0, size)
            items = [self.value(arguments[0], min(size, 2)) for _ in range(count)]
            tail = " ++ undefined" if self.bottoms and self.random.random() < 0.3 else ""
            return f"([{', '.join(items)}]{tail})" if tail else f"[{', '.join(items)}]"
        if head.startswith("(,") or head == "()":
            return f"({', '.join(self.value(argument, size) for argument in arguments)})"
        if head == "(->)":
            return self.function(type_)
        if head in BUILDERS:
            builder, element = BUILDERS[head]
            if head in ["Map", "Set"] and not self.holds(("Ord", arguments[0])):
                raise Unsuitable
            element = substitute(parse(element), dict(zip("ab", arguments)))
            return f"({builder} {self.value(('[]', element), size + 1)})"
        if head == "Array":
            if not self.holds(("Ix", arguments[0])):
                raise Unsuitable
            extremes, self.extremes = self.extremes, False
            bounds = self.value(apply("(,)", arguments[0], arguments[0]))
            self.extremes = extremes
            items = ", ".join(self.value(arguments[1], 2) for _ in range(3))
            return f"(Data.Array.listArray {bounds} (cycle [{items}]))"
        if head == "Tree":
            children = self.value(("[]", type_), size // 2) if size > 1 else "[]"
            return f"(Data.Tree.Node {self.value(arguments[0], 2)} {children})"
        if head not in self.data:
            raise Unsuitable
        parameters, constructors, _ = self.data[head]
        name, fields = self.random.choice(constructors + constructors[-1:])
        binding = dict(zip(parameters, arguments))
        values = [self.value(substitute(field, binding), 3) for field in fields]
        return f"({self.qualify(name)} {' '.join(values)})" if values else self.qualify(name)

    def number(self, head):
        if self.extremes and head in EXTREMES and self.random.random() < 0.3:
            return self.random.choice(EXTREMES[head])
        if self.extremes and head in SIZED and self.random.random() < 0.3:
            return self.random.choice(["minBound", "maxBound", "100"])
        number = self.random.randint(0 if head.startswith(("Word", "Natural")) else -2, 6)
        if head in ["Double", "Float", "Ratio"]:
            number /= self.random.choice([1, 2, 4, 10])
        return f"({number})" if number < 0 else str(number)

    def function(self, type_):
        """Chooses its result by a hash of its arguments, so it is neither symmetric nor lawful."""
        names = []
        while spine(type_)[0] == "(->)":
            argument, type_ = spine(type_)[1]
            used = self.holds(("Show", argument)) and not (
                self.bottoms and self.random.random() < 0.3)
            names.append(f"x{len(names)}" if used else "_")
        used = ", ".join(name for name in names if name != "_")
        results = ", ".join(self.value(type_, 2) for _ in range(4))
        return f"(\\{' '.join(names)} -> pick ({used}) [{results}])"


def count_arguments(variable, type_):
    head, arguments = spine(type_)
    own = len(arguments) if is_variable(head) and head == variable else 0
    return max([own] + [count_arguments(variable, argument) for argument in arguments])
