#!/usr/bin/env python3
"""Check that each layer includes only the layers below it."""

import argparse
import re
import sys
from collections.abc import Iterator
from pathlib import Path

# Each layer may use those listed, and whatever they may use.
LAYERS: dict[str, list[str]] = {
    "Support": [],
    "IR": ["Support"],
    "Solver": ["IR"],
    "Eval": ["IR"],
    "Syntax": ["Support"],
    "Stdlib": ["Support"],
    "Sema": ["Syntax", "IR", "Solver"],
    "Termination": ["IR"],
    "Testing": ["IR", "Eval"],
    "Search": ["IR", "Solver", "Eval", "Termination"],
    "Model": ["Search", "Syntax"],
    "Render": ["IR", "Syntax"],
    "Driver": ["Stdlib", "Sema", "Search", "Model", "Render", "Testing"],
}
# The headers of each SMT solver, and the one folder that may see them.
VENDORS: dict[str, tuple[str, str]] = {
    "Z3": (r"z3[\w+]*\.h|.*/Z3/Library\.h", "lib/Solver/Z3"),
    "cvc5": (r"cvc5/.*", "lib/Solver/CVC5"),
}
INCLUDE: re.Pattern[str] = re.compile(r'\s*#\s*include\s*["<]([^">]+)')


def usable_layers(layer: str) -> set[str]:
    return {layer}.union(*map(usable_layers, LAYERS[layer]))


def layer_of(path: Path) -> str | None:
    """The layer of a path relative to the root; None for a tool."""
    match path.parts:
        case ("lib", layer, *_) | ("include", "swathe", layer, *_):
            return layer
    return None


def check_include(root: Path, source: Path, header: str) -> str | None:
    """Say what is wrong with including `header` from `source`, if anything."""
    for vendor, (pattern, folder) in VENDORS.items():
        if re.fullmatch(pattern, header) and not source.is_relative_to(folder):
            return f"only {folder} may include a {vendor} header"
    layer = layer_of(source)
    if header.startswith("swathe/"):
        used = header.split("/")[1]
        if layer is None or used in usable_layers(layer):
            return None
        return f"{layer} may not include {used}"
    target = (root / source.parent / header).resolve()
    if target.is_relative_to(root / "lib"):
        owner = layer_of(target.relative_to(root))
        if owner != layer or not source.is_relative_to("lib"):
            return f"{header} is private to {owner}"
    return None


def find_errors(root: Path, source: Path) -> Iterator[str]:
    layer = layer_of(source)
    if layer is not None and layer not in LAYERS:
        yield f"{source}: error: unknown layer {layer}"
        return
    lines = (root / source).read_text(encoding="utf-8").splitlines()
    for number, line in enumerate(lines, 1):
        if (found := INCLUDE.match(line)) and (error := check_include(root, source, found[1])):
            yield f"{source}:{number}: error: {error}"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("root", nargs="?", type=Path, default=Path(__file__).parent.parent)
    root = parser.parse_args().root.resolve()
    sources = sorted(
        path.relative_to(root)
        for folder in ["include", "lib", "tools"]
        for path in (root / folder).rglob("*")
        if path.suffix in [".cpp", ".def", ".h"]
    )
    if not sources:
        parser.error(f"no C++ sources under {root}")
    errors = [error for source in sources for error in find_errors(root, source)]
    print("\n".join(errors) or f"{len(sources)} files keep to their layers")
    return 1 if errors else 0


if __name__ == "__main__":
    sys.exit(main())
