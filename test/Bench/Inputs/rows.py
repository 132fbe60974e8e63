"""Prints a results file with a row for each argument TASK:VERDICT:SECONDS."""

import json
import sys

for repeat, argument in enumerate(sys.argv[1:], 1):
    task, verdict, seconds = argument.split(":")
    row = dict(version=1, task=task, strategy="s", solver="x", repeat=repeat)
    row |= dict(verdict=verdict, seconds=float(seconds), answer="", detail="", fingerprint="")
    row |= dict(peak_kib=1, size=1, candidates=1, solver_queries=1, solver_seconds=0)
    print(json.dumps(row))
