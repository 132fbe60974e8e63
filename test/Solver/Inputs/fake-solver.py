"""fake-solver.py FAULT is an SMT solver that has one fault.

It says `sat` where it is not at fault. It starts a child that would run for
long, and both keep the file `alive` locked while they live.
"""

import fcntl
import os
import signal
import subprocess
import sys
import time

fault = sys.argv[1]
alive = open("alive", "a")
fcntl.flock(alive, fcntl.LOCK_SH)
subprocess.Popen(["sleep", "1000"], pass_fds=[alive.fileno()],
                 stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL)

REPLIES = {
    ("refuses", "assert"): '(error "no ""Ty"" here\x1b[31m")',
    ("babbles", "check-sat"): "maybe",
    ("bad-model", "get-value"): "((x (app (con 1) what)))",
    ("bad-sort", "get-value"): "((x 3))",
    ("short-model", "get-value"): "()",
    ("deep-model", "get-value"): "((x " + "(app " * 100000,
}
while fault == "floods":
    print("unsat")
while fault == "endless":
    print("x" * 1000, end="")
if fault == "silent":
    time.sleep(1000)
for line in sys.stdin:
    command = line.strip("()\n").split()[0]
    if command == "check-sat":
        if fault == "exits":
            sys.exit(3)
        if fault == "dies":
            os.kill(os.getpid(), signal.SIGTERM)
        if fault == "kills-parent":
            os.kill(os.getppid(), signal.SIGKILL)
        if fault in ("hangs", "kills-parent"):
            time.sleep(1000)
    usual = {"check-sat": "sat", "get-info": "unsupported"}.get(command, "success")
    print(REPLIES.get((fault, command), usual), "; a comment", flush=True)
