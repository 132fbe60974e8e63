"""Stands in for swathe, with answers that are ill typed, loop or fail."""

import json
import re
import sys

hole = list(re.finditer(r"\b_\b", sys.stdin.read()))[-1]
texts = ["()", "(let spin k = spin (k + 1 :: Integer) in spin 0)", "undefined"]
answers = [
    {"text": text, "confirmed": False, "edit": {"offset": hole.start(), "length": 1, "text": text}}
    for text in texts
]
print(json.dumps({"holes": [{"status": "solved", "answers": answers}]}))
