"""Compare the first answers that a module gets under several limits on their number."""

import json
import subprocess
import sys


def first_answers(*flags):
    command = ["swathe", "--timeout=500", "--emit=json", *flags, sys.argv[1]]
    report = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return [hole["answers"][0]["text"] for hole in report["holes"]]


runs = [first_answers()] + [first_answers(f"--max-results={count}") for count in (1, 2, 5)]
if any(run != runs[0] for run in runs):
    sys.exit(f"the first answers differ: {runs}")
print(len(runs[0]), "holes have the same first answer")
