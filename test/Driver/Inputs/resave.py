"""resave.py FILE: check that other ways to save FILE change nothing but the same bytes."""

import subprocess
import sys
from pathlib import Path


def fill(name, text):
    Path(name).write_bytes(text)
    return subprocess.run(["swathe", "--emit=module", name], capture_output=True).stdout


def birds(text):
    return b"Prose.\n\n" + b"".join(b"> " + line for line in text.splitlines(True))


clean = Path(sys.argv[1]).read_bytes()
filled = fill("Clean.hs", clean)
assert b"case" in filled, filled
for name, change in {
    "bom.hs": lambda text: b"\xef\xbb\xbf" + text,
    "crlf.hs": lambda text: text.replace(b"\n", b"\r\n"),
    "unended.hs": lambda text: text.rstrip(b"\n"),
    "latin1.hs": lambda text: b"-- caf\xe9\n" + text,
    "unicode.hs": lambda text: text.replace(b"orElse", "défaut".encode()),
    "tabs.hs": lambda text: text.replace(b" :: ", b"\t::\t"),
    "with spaces; and $(more).hs": lambda text: text,
    "birds.lhs": birds,
    "tex.lhs": lambda text: b"\\begin{code}\n" + text + b"\\end{code}\n",
}.items():
    result = fill(name, change(clean))
    assert result == change(filled), (name, result)
Path("wide.hs").write_bytes(clean.decode().encode("utf-16"))
