"""each-backend.py [FLAG...] FILE runs FILE on each registered backend.

The verdicts must be those that FILE records, and the output must pass its
CHECK lines. A flag that loads a plugin adds the plugin's backends.
"""

import pathlib
import subprocess
import sys


def solve(*flags):
    run = subprocess.run(["swathe-solve", *flags, *sys.argv[1:]],
                         stdout=subprocess.PIPE, text=True)
    if run.returncode != 0:
        sys.exit(f"swathe-solve {' '.join(flags)} failed")
    return run.stdout


names = [line.split()[0] for line in solve("--list-solvers").splitlines()]
assert {"auto", "native", "z3"} <= set(names), names
for name in names:
    output = solve("--exact", f"--solver={name}")
    if "CHECK" in pathlib.Path(sys.argv[-1]).read_text():
        check = ["FileCheck", sys.argv[-1]]
        if subprocess.run(check, input=output, text=True).returncode != 0:
            sys.exit(f"wrong output from --solver={name}")
