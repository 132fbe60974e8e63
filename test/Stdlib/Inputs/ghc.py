"""Running GHC."""

import subprocess
import sys


def run(*arguments, script=""):
    command = ["ghc", "-v0", "-w", "-ignore-dot-ghci", *map(str, arguments)]
    result = subprocess.run(command, input=script, capture_output=True, encoding="utf-8")
    if result.returncode or result.stderr:
        sys.exit(f"GHC says:\n{result.stderr[:4000]}")
    return result.stdout


def ask(commands, *flags):
    """GHCi's reply to each command."""
    script = "".join(f'{command}\nSystem.IO.putStrLn "\\n@@"\n' for command in commands)
    return run("--interactive", "-dppr-cols=1000", *flags, script=script).split("\n@@\n")[:-1]
