"""each-backend.py [FLAG...] FILE runs FILE on each registered backend.

The verdicts must be those that FILE records, and the output must pass its
CHECK lines. A flag that loads a plugin adds the plugin's backends. The
smtlib backend runs with each of z3 and cvc5 that is installed.
"""

import pathlib
import shutil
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
choices = [[f"--solver={name}"] for name in names if name != "smtlib"]
choices += [["--solver=smtlib", f"--smt-command={program}"]
            for program in ["z3", "cvc5"] if shutil.which(program)]
for choice in choices:
    output = solve("--exact", "--check-timeout=100", *choice)
    if "CHECK" in pathlib.Path(sys.argv[-1]).read_text():
        check = ["FileCheck", sys.argv[-1]]
        if subprocess.run(check, input=output, text=True).returncode != 0:
            sys.exit(f"wrong output from {' '.join(choice)}")
