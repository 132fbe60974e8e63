#!/usr/bin/env python3
"""Compares inferring instantiations with guessing them, as components are added.

Writes one task for each number of polymorphic components, runs the `paper` and
`enumerate-types` strategies on it, and prints a Markdown table.
"""

import argparse
import json
import resource
import statistics
import subprocess
import tempfile
from pathlib import Path

STRATEGIES: list[str] = ["paper", "enumerate-types"]

# The answer is `count (each isEven (each half l))`.
TASK: str = """\
module Task where

isEven :: Int -> Bool
isEven n = even n

half :: Int -> Int
half n = n `div` 2

count :: [Bool] -> Int
count = length . filter id

each :: (a -> b) -> [a] -> [b]
each = map

-- | {@
--     task [4, 6, 8, 13, 17, 3] = 4
--     task [7, 9, 22] = 1
--     task [5, 12, 14, 16, 21, 25, 30] = 5
--     @@
--     ctx=(NAMES)
--   @}
task :: [Int] -> Int
task l = _
"""

# In each, the result leaves a type variable open. T is a container.
SHAPES: list[str] = [
    "size{n} :: {T} a -> Int\nsize{n} _ = {n}",
    "convert{n} :: (a -> b) -> [a] -> {T} b\nconvert{n} _ _ = {empty}",
    "check{n} :: (a -> Bool) -> {T} a -> Bool\ncheck{n} _ _ = False",
    "keys{n} :: {T} (a, b) -> [a]\nkeys{n} _ = []",
]


def write_task(components: int, new_types: bool) -> str:
    """The task, with this many polymorphic components besides `each`."""
    parts, names = [], ["isEven", "half", "count", "each"]
    for n in range(components):
        group, shape = divmod(n, len(SHAPES))
        container, empty = (f"T{group}", f"E{group}") if new_types else ("[]", "[]")
        if new_types and shape == 0:
            parts.append(f"data {container} a = {empty}\n")
        parts.append(SHAPES[shape].format(n=n, T=container, empty=empty) + "\n")
        names.append(parts[-1].split()[0])
    return "\n".join([TASK.replace("NAMES", ", ".join(names)), *parts])


def get_child_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def measure(options: argparse.Namespace, path: Path, strategy: str) -> list[str]:
    """The terms generated, and the median CPU time of the whole process."""
    command = [options.swathe, f"--strategy={strategy}", "--emit=json", "--stats"]
    command += [f"--timeout={options.timeout}", str(path)]
    times = []
    for _ in range(options.repeats):
        before = get_child_seconds()
        run = subprocess.run(command, capture_output=True, text=True)
        times.append(get_child_seconds() - before)
        if run.returncode == 1:
            return ["no answer", "-"]
        run.check_returncode()
    terms = json.loads(run.stdout)["stats"]["search.terms-generated"]
    return [f"{int(terms):,}", f"{statistics.median(times) * 1000:,.0f}"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--swathe", default="swathe", help="the program to measure")
    parser.add_argument("--components", type=int, nargs="+", default=[0, 2, 4, 8])
    parser.add_argument(
        "--new-types",
        action="store_true",
        help="give every four components a container of their own, not lists",
    )
    parser.add_argument("--repeats", type=int, default=3)
    parser.add_argument("--timeout", type=float, default=60)
    options = parser.parse_args()

    columns = [f"`{s}` {unit}" for s in STRATEGIES for unit in ["terms", "ms"]]
    print("| Components |", " | ".join(columns), "|")
    print("| ---: " * (len(columns) + 1) + "|")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "Task.hs")
        for count in options.components:
            path.write_text(write_task(count, options.new_types))
            cells = [cell for s in STRATEGIES for cell in measure(options, path, s)]
            print(f"| {count} |", " | ".join(cells), "|", flush=True)


if __name__ == "__main__":
    main()
