"""Compares the bundled modules' exports, types, fixities and instances with GHC's.

usage: interfaces.py LIBRARY-FOLDER
"""

import re
import sys
from pathlib import Path

import ghc
import haskell_types as types
from library import Library


# One is unboxed, and the others exist in some modules only to say that they have moved.
UNUSABLE = {"unpackCString#", "showTree", "showTreeWith"}


def compare_exports(library):
    """GHC must export all that a module does, and no more unless it is marked incomplete."""
    commands = [f':module {m.name}\n:complete repl 9999 ""' for m in library.public]
    replies = ghc.ask(commands, "-XNoImplicitPrelude")
    prelude = {name.strip("()") for name in library.exports(library.modules["Prelude"])}
    prelude.remove("==")  # Elsewhere the name of a type family.
    for module, reply in zip(library.public, replies):
        names = {line[1:-1].replace("\\\\", "\\") for line in reply.splitlines()[1:]}
        theirs = {name for name in names - {"it"} if not re.match(r"[A-Z]\w*\.", name)}
        ours = {name.strip("()") for name in library.exports(module)}
        for item in module.export_list:
            if not item.startswith("module "):
                ours.add(item.removeprefix("type ").split()[0].strip("()"))
        for name in sorted(ours - theirs):
            yield f"{module.name} must not export {name}"
        reexports = any(item.startswith("module ") for item in module.export_list)
        # A missing name that the Prelude has too would hide an ambiguity.
        needed = theirs & prelude if module.incomplete else theirs - UNUSABLE
        for name in [] if reexports else sorted(needed - ours):
            yield f"{module.name} lacks {name}"


def qualify(module, name):
    return f"({module.name}.{name[1:]}" if name[0] == "(" else f"{module.name}.{name}"


def compare_functions(library):
    functions = [
        (qualify(module, name), home.signatures[name], home.fixities.get(name.strip("()")))
        for module in library.public
        for name, home in library.exports(module).items()
        if name in home.signatures
    ]
    signatures = ghc.ask(f":type +v {name}" for name, _, _ in functions)
    details = ghc.ask(f":info {name}" for name, _, _ in functions)
    for (name, type_, fixity), signature, detail in zip(functions, signatures, details):
        signature = re.sub(r"base-[\d.]+:", "", signature.split("::", 1)[1])
        theirs = types.canonical(library.expand(types.parse(signature)))
        ours = types.canonical(library.expand(type_))
        if ours != theirs:
            yield f"{name} has the type {ours}, but {theirs} in GHC"
        their_fixity = re.search(r"^infix[lr]? \d|\Z", detail, re.M)[0]
        if (fixity or "infixl 9") != (their_fixity or "infixl 9"):
            yield f"{name} has the fixity {fixity}, but {their_fixity} in GHC"
    print(f"{len(functions)} exported functions")


def compare_instances(library):
    """GHC must derive each instance from its context. Ends the run if it does not."""
    script = "import Data.Kind\n"
    script += "data Holds (c :: Constraint) = c => Holds\n"
    script += "type Equal = (Data.Type.Equality.:~:)\nimport Control.Exception (IOException)\n"
    homes = {}
    for module in library.public:
        script += f"import qualified {module.name}\n"
        for item in module.export_list:
            homes.setdefault(item.split()[0], module.name)
    count = 0
    for module in library.modules.values():
        if module.name == "Swathe.QuickCheck":  # It stands for no module of GHC's.
            continue

        def text(type_):
            local = module in library.public
            return types.show(type_, lambda name: f"{module.name}.{name}" if local and (
                name in module.data) else f"{homes[name]}.{name}" if name in homes else name)

        for context, head in module.instances:
            if not re.search(r"\b(Sized|Steps|Threaded|Undecided|Width)\b", text(head)):
                count += 1
                # The extra one fixes a kind that would be generalised here.
                extra = [("Functor", "m")] if "ContT r m" in text(head) else []
                givens = ", ".join(map(text, context + extra))
                script += f":type Holds :: ({givens}) => Holds {text(head)}\n"
    ghc.run("--interactive", "-XGADTs", "-XConstraintKinds", "-XKindSignatures", "-XPolyKinds",
            "-XFlexibleContexts", "-XTypeOperators", script=script)
    print(f"{count} instances")


def main():
    library = Library(Path(sys.argv[1]))
    problems = [*compare_exports(library), *compare_functions(library)]
    compare_instances(library)
    print("\n".join(problems) or "no differences")
    return bool(problems)


if __name__ == "__main__":
    sys.exit(main())
