#!/usr/bin/env python3
"""Stands in for swathe. A task is a list of lines `SOLVER ACTION [TEXT]`, where
SOLVER may be `*` or any flag.
With --check, a module fails if it has the word `bad` or `?`."""

import json
import os
import signal
import sys
import time
from pathlib import Path

flags = dict(flag.partition("=")[::2] for flag in sys.argv[1:])
if "--version" in flags:
    print("swathe 9.8.7\ncommit c0ffee")
    sys.exit(0)
source = Path(sys.argv[-1]).read_text()
if "--check" in flags:
    fails = {"bad", "?"} & set(source.split())
    sys.exit("Checked.hs:9:1: error: example fails" if fails else 0)

for line in source.splitlines():
    solver, action, text = (line.split(maxsplit=2) + [""])[:3]
    if solver not in ["*", flags["--solver"], *sys.argv]:
        continue
    if action == "answer":
        holes = [{"answers": [{"text": text, "size": 3}]}]
        stats = {"search.candidates": 11, "solver.queries": 7, "solver.seconds": 0.25}
        print(json.dumps({"version": 1, "module": text, "holes": holes, "stats": stats}))
    elif action == "print":
        print(text)
    elif action == "exit":
        print("Task.hs:1:1: error: as asked", file=sys.stderr)
        sys.exit(int(text))
    elif action == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    elif action == "grow":
        ballast = b"x" * (200 << 20)
    elif action == "hang":
        time.sleep(300)
    elif action == "interrupt" and os.environ.get("INTERRUPT"):
        os.kill(os.getppid(), signal.SIGINT)
        time.sleep(300)
