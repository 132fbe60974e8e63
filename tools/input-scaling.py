#!/usr/bin/env python3
"""Measures how the time of swathe grows with the size of its input."""

import argparse
import pathlib
import random
import statistics
import subprocess
import tempfile
import time


def even_sum(examples: int = 4, length: int = 5, components: int = 0) -> str:
    """A task that needs the Prelude, among functions that do not help."""
    draw = random.Random(1)
    lines = ["module Task where"]
    kinds = components // 30
    lines += [f"data T{i} = C{i} Int" for i in range(kinds)]
    for i in range(components):
        source, target = i % kinds, i // 30
        lines += [f"g{i} :: T{source} -> T{target}", f"g{i} (C{source} n) = C{target} n"]
    lines.append("-- | {@")
    for i in range(examples):
        numbers = [draw.randint(0, 99) for _ in range(length - i % 3)]
        lines.append(f"--   f {numbers} = {sum(n for n in numbers if n % 2 == 0)}")
    return "\n".join(lines + ["-- @}", "f :: [Int] -> Int", "f xs = _", ""])


def long_module(lines: int) -> str:
    """Functions of four lines, each of which calls the one before."""
    text = "module Task where\ng0 :: [Int] -> Int\ng0 = length\n"
    for i in range(1, lines // 4):
        text += f"g{i} :: [Int] -> Int\ng{i} [] = {i}\ng{i} (x : xs) = x + g{i - 1} xs\n\n"
    return text


def measure(command: list[str], repeats: int) -> float:
    """The median wall-clock time, in milliseconds."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(command, check=True, capture_output=True)
        times.append(1000 * (time.perf_counter() - start))
    return statistics.median(times)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--swathe", default="build/bin/swathe")
    parser.add_argument("--repeats", type=int, default=9)
    options = parser.parse_args()
    cases = [
        ("A trivial hole", "module Task where\nf :: a -> a\nf x = _\n", "--emit=module"),
        ("4 examples of length 5", even_sum(), "--emit=module"),
        ("40 examples", even_sum(examples=40), "--emit=module"),
        ("Examples of length 50", even_sum(length=50), "--emit=module"),
        ("3,000 irrelevant components", even_sum(components=3000), "--emit=module"),
        ("Checking 2,000 lines", long_module(2000), "--check"),
        ("Checking 20,000 lines", long_module(20000), "--check"),
    ]
    print("| Input | ms |\n| --- | ---: |")
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder) / "Task.hs"
        for title, text, flag in cases:
            path.write_text(text)
            median = measure([options.swathe, flag, str(path)], options.repeats)
            print(f"| {title} | {median:.0f} |")


if __name__ == "__main__":
    main()
