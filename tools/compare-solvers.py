#!/usr/bin/env python3
"""Compare the solver backends: print the table of docs/performance.md, and draw its plots."""

import argparse
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

Run = dict[str, Any]

ROOT: Path = Path(__file__).resolve().parent.parent
SOLVERS: list[str] = ["native", "auto", "z3", "cvc5", "smtlib:z3", "smtlib:cvc5"]
SUITES: list[str] = ["gadts", "classes"]
SIZES: list[int] = [4, 8, 16, 32]
# The name in swathe-bench, and that in docs/images.
PLOTS: dict[str, str] = {
    "curve-generated-givens": "solvers-givens",
    "curve-generated-arithmetic": "solvers-arithmetic",
}


def sweep(tools: Path, results: Path, plots: Path, timeout: float) -> list[Run]:
    command = [
        str(tools / "swathe-bench"), "--solvers=" + ",".join(SOLVERS), "--clock=cpu",
        "--generate=all", "--sizes=" + ",".join(map(str, SIZES)), f"--timeout={timeout:g}",
        "--replay", *(f"test/Benchmarks/{suite}" for suite in SUITES),
        "-o", str(results), f"--plots={plots}",
    ]
    subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=True)
    rows = map(json.loads, results.read_text(encoding="utf-8").splitlines())
    return list({(row["task"], row["solver"]): row for row in rows}.values())


def describe(runs: list[Run]) -> str:
    """The total CPU time in milliseconds, and how many runs were not right."""
    failures = [run["verdict"] for run in runs if run["verdict"] != "right"]
    names = {"none": "undecided"}
    if len(runs) == len(failures) == 1:
        return str(names.get(failures[0], failures[0]))
    notes = [f" ({failures.count(v)} {names.get(v, v)})" for v in sorted(set(failures))]
    return f"{1000 * sum(run['cpu_seconds'] for run in runs):,.0f}" + "".join(notes)


def print_table(runs: list[Run]) -> None:
    workloads: dict[str, list[Run]] = {}
    for run in runs:
        suite = run["task"].split("/")[-2]
        if run["task_size"] in (0, max(SIZES)):
            workloads.setdefault(suite, []).append(run)
    print("| Workload | Queries |", " | ".join(f"`{solver}`" for solver in SOLVERS), "|")
    print("| --- |" + " ---: |" * (len(SOLVERS) + 1))
    for suite, members in workloads.items():
        columns = [[run for run in members if run["solver"] == solver] for solver in SOLVERS]
        size = members[0]["task_size"]
        title = f"`{suite}`, size {size}" if size else f"{len(columns[0])} logs of `{suite}/`"
        queries = sum(run["solver_queries"] for run in columns[0])
        print(f"| {title} | {queries:,} |", " | ".join(map(describe, columns)), "|")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tools", type=Path, default=ROOT / "build/bin",
                        help="the folder of swathe-bench")
    parser.add_argument("--images", type=Path, default=ROOT / "docs/images",
                        help="where the plots go")
    parser.add_argument("--results", type=Path, help="keep the results, and resume from them")
    parser.add_argument("--timeout", type=float, default=30, help="of each run, in seconds")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        scratch = Path(name)
        results = (options.results or scratch / "results.jsonl").resolve()
        print_table(sweep(options.tools.resolve(), results, scratch, options.timeout))
        for source, target in PLOTS.items():
            shutil.copy(scratch / f"{source}.svg", options.images / f"{target}.svg")


if __name__ == "__main__":
    main()
