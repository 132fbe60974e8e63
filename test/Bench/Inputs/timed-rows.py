"""Prints results of version 2, with a row for each TASK:SOLVER:VERDICT:SECONDS.

A run has a limit of 10 s, used half its time as CPU time, and for each second
has 100 queries and 1 MiB.
"""

import json
import sys

for argument in sys.argv[1:]:
    task, solver, verdict, time = argument.split(":")
    seconds = int(time)
    row = dict(version=2, task=task, strategy="s", solver=solver, repeat=1, verdict=verdict)
    row |= dict(seconds=seconds, cpu_seconds=seconds / 2, answer="", detail="", fingerprint="")
    row |= dict(peak_kib=1024 * seconds, size=1, candidates=1, solver_queries=100 * seconds)
    row |= dict(solver_seconds=0, date="2030-01-31T00:00:00Z", timeout=10, max_memory_mib=64)
    print(json.dumps(row))
