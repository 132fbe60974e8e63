"""What the bundled library declares, read from its source."""

import re

import haskell_types as types

NAME = r"[a-z][\w']*|\([^\w\s(),]+\)"
SIGNATURE = re.compile(
    rf'(?:foreign import prim "\w+" )?((?:(?:{NAME}),\s+)*(?:{NAME}))\s+::(.*)', re.S)
IMPORT = re.compile(r"(?m)^import ([A-Z][\w.]*)( hiding)?(.*(?:\n .*)*)")
FUNCTOR_CLASSES = ["Functor", "Foldable", "Traversable"]


class Module:
    def __init__(self, name, text):
        self.name = name
        self.incomplete = "{-# INCOMPLETE #-}" in text
        self.imports = {} if "NoImplicitPrelude" in text else {"Prelude": []}
        self.listed = {}  # From a module to the entries of its import list.
        for imported, hiding, entries in re.findall(IMPORT, text):
            self.imports[imported] = re.findall(NAME, entries) if hiding else []
            if entries and not hiding:
                self.listed[imported] = entries
        self.export_list = None
        self.signatures = {}  # Of functions and methods.
        self.members = {}  # From a type or class to its constructors, fields or methods.
        self.data = {}  # From a type to its parameters, constructors and first field.
        self.synonyms = {}
        self.fixities = {}
        self.instances = []  # Pairs of a context and a head.
        text = re.sub(r"(?m)^\s*(--.*|\{-#.*)\n", "\n", text)
        text = re.sub(r"\((\w) :: \w+\)", r"\1", text)  # Kind signatures.
        for declaration in re.split(r"\n(?=\S)", text):
            self.read(declaration.strip())

    def admits(self, imported, name):
        """Whether an import brings in a value. A member counts if some `T (..)` is listed."""
        entries = self.listed.get(imported)
        if entries is None or name in re.findall(NAME, entries):
            return True
        return "(..)" in entries and (name[0].isupper() or name.startswith("run"))

    def read(self, text):
        if found := re.match(r"(?s)module \S+\s+\((.*)\) where", re.sub(r"-- .*", "", text)):
            # Pattern synonyms that go with a type count as entries of their own.
            entries = re.sub(r"(\w) \((\w.*)\)\n", r"\1, \2\n", found[1])
            self.export_list = [item.strip() for item in entries.split(",")]
        elif found := re.match(r"(infix[lr]? \d) (.*)", text):
            self.fixities.update({n.strip(" `"): found[1] for n in found[2].split(",")})
        elif found := re.match(r"(?s)instance (.*?)(\swhere\b|$)", text):
            self.instances.append(types.split_context(types.parse(found[1])))
        elif found := re.match(r"(?s)class (?:[^\n]*=> )?(\w[\w ]*?)(?: \|.*?)? where(.*)", text):
            lines = map(str.strip, found[2].splitlines())
            methods = [self.read_signature(line, f"{found[1]} =>") for line in lines]
            self.members[found[1].split()[0]] = sum(methods, [])
        elif found := re.match(r"type ([A-Z]\w*)([\w ]*) = (.*)", text):
            self.synonyms[found[1]] = (found[2].split(), types.parse(found[3]))
        elif found := re.match(r"(?s)(?:data|newtype) ([A-Z]\w*)([\w ]*)\s+=(.*)", text):
            self.read_data(found[1], found[2].split(), *found[3].split("deriving"))
        elif "Refl ::" in text:
            self.members["(:~:)"] = ["Refl"]
        else:
            self.read_signature(text, "")

    def read_signature(self, text, context):
        found = SIGNATURE.match(text)
        names = re.findall(NAME, found[1]) if found else []
        self.signatures.update({name: types.parse(context + found[2]) for name in names})
        return names

    def read_data(self, name, parameters, body, derived=""):
        field = re.findall(r"[{,] (\w+) ::", body)
        body = re.sub(r", \w+ ::", ") (", body)
        body = re.sub(r"\{ \w+ ::(.*)\}", r"(\1)", body).replace("!", "")
        body = re.sub(r"(\w+|\(.*?\)) (:[|%<>]) (\(.*?\)|\S+)", r"Infix\2 \1 \3", body)
        constructors = []
        for text in re.split(r"\s\|\s", body):
            head, *fields = text.split(None, 1)
            head = re.sub(r"Infix(.*)", r"(\1)", head)
            constructors.append((head, types.spine(types.parse("C " + "".join(fields)))[1]))
        self.data[name] = (parameters, constructors, field)
        self.members[name] = [head for head, _ in constructors] + field
        for class_ in re.findall(r"[A-Z]\w+", derived):
            if class_ in FUNCTOR_CLASSES:
                self.instances.append(([], (class_, types.apply(name, *parameters[:-1]))))
            else:
                context = [(class_, variable) for _, fields in constructors
                           for variable in types.variables(types.apply("C", *fields))]
                self.instances.append((context, (class_, types.apply(name, *parameters))))


class Library:
    def __init__(self, folder):
        self.modules = {}
        for path in sorted(folder.rglob("*.hs")):
            name = ".".join(path.relative_to(folder).with_suffix("").parts)
            self.modules[name] = Module(name, path.read_text())
        self.public = [m for m in self.modules.values() if not m.name.startswith("Swathe.")]
        self.synonyms = {k: v for m in self.modules.values() for k, v in m.synonyms.items()}
        self.cache = {}

    def exports(self, module):
        """From each exported value to the module that defines it."""
        if module.name not in self.cache:
            self.cache[module.name] = self.resolve_exports(module)
        return self.cache[module.name]

    def resolve_exports(self, module):
        own = dict.fromkeys(list(module.signatures) + sum(module.members.values(), []), module)
        if module.export_list is None:
            return own
        scope = {}
        for imported, hidden in module.imports.items():
            offered = self.exports(self.modules[imported])
            scope.update({name: home for name, home in offered.items()
                          if name not in hidden and module.admits(imported, name)})
        scope.update(own)
        result = {}
        for item in module.export_list:
            if item.startswith("module "):
                result.update(self.exports(self.modules[item.split()[1]]))
            elif item.endswith("(..)"):
                parent = item.split()[0]
                for name, home in scope.items():
                    if name in home.members.get(parent, []):
                        result[name] = home
            elif re.fullmatch(NAME, item) and not item.startswith("(:"):
                result[item] = scope[item]
        return result

    def expand(self, type_):
        """Without type synonyms."""
        head, arguments = types.spine(type_)
        arguments = [self.expand(argument) for argument in arguments]
        if head not in self.synonyms:
            return types.apply(head, *arguments)
        parameters, body = self.synonyms[head]
        body = types.substitute(self.expand(body), dict(zip(parameters, arguments)))
        return types.apply(body, *arguments[len(parameters):])
