"""meddle.py interrupt|edit FILE FLAG...: disturb swathe while it works on FILE.

FILE must import a module that only GHC could have. The `ghc` that swathe finds is a
stand-in, which tells this script that swathe has read the file, and waits for it.
"""

import os
import signal
import subprocess
import sys
from pathlib import Path

action, file, *flags = sys.argv[1:]
folder = Path(action).resolve()
folder.mkdir()
os.mkfifo(folder / "gate")
(folder / "ghc").write_text(f"#!/bin/sh\nread -r line < '{folder}/gate'\n")
(folder / "ghc").chmod(0o755)
environment = {**os.environ, "PATH": f"{folder}:{os.environ['PATH']}"}
swathe = subprocess.Popen(["swathe", "--timeout=500", *flags, file], env=environment)
with open(folder / "gate", "w"):
    if action == "interrupt":
        swathe.send_signal(signal.SIGINT)
    else:
        Path(file).write_text(Path(file).read_text() + "-- meanwhile\n")
sys.exit(swathe.wait())
