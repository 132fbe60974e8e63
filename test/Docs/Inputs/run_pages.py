"""Run the examples of Markdown pages: run_pages.py ROOT SCRATCH [PAGE...]

Without pages, README.md and docs/*.md of ROOT are run. Each page has a folder of its own, in
which `docs` and `test` are those of ROOT and `tools/run.sh` is the swathe on the PATH.

- A `haskell` block with a module header is saved under its module's name. Any block is saved as
  NAME after `<!-- file: NAME -->`; if NAME is under `docs/`, it must equal that file instead.
- In a `console` block, a line that starts with `$ ` is run by the shell, and the lines up to the
  next are what it must print, standard error included. `...` stands for any text within a line,
  or alone for any lines. `echo $?` gives the status of the command before.
- `<!-- requires: PROGRAM... -->` skips the next block unless these are installed.
"""

import difflib
import re
import shutil
import subprocess
import sys
from pathlib import Path

BLOCK = re.compile(r"((?:^<!-- \w+: [^\n]* -->\n+)*)^```(\w*)\n(.*?)^```$", re.M | re.S)
COMMAND = re.compile(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", re.M)


def matches(expected: str, actual: str) -> bool:
    pattern = "".join(
        r"(?:.*\n)*?" if line == "..." else ".*".join(map(re.escape, line.split("..."))) + "\n"
        for line in expected.splitlines()
    )
    return re.fullmatch(pattern, actual) is not None


def complain(where: str, expected: str, actual: str) -> None:
    print(f"{where}: differs")
    lines = expected.splitlines(True), actual.splitlines(True)
    sys.stdout.writelines(difflib.unified_diff(*lines, "the page", "the truth"))


def run_session(page: Path, session: str, folder: Path) -> list[bool]:
    results = []
    status = 0
    for command, expected in COMMAND.findall(session):
        run = subprocess.run(
            ["sh", "-c", f"(exit {status}); {command}"],
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
        )
        status = run.returncode
        actual = "".join(line.rstrip() + "\n" for line in run.stdout.splitlines())
        results.append(matches(expected, actual))
        if not results[-1]:
            complain(f"{page.name}: $ {command}", expected, actual)
    return results


def save(page: Path, name: str, text: str, folder: Path) -> list[bool]:
    path = folder / name
    if not name.startswith("docs/"):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return []
    if path.read_text() != text:
        complain(f"{page.name}: {name}", text, path.read_text())
    return [path.read_text() == text]


def make_folder(root: Path, folder: Path) -> None:
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "tools").mkdir(parents=True)
    (folder / "tools/run.sh").symlink_to(shutil.which("swathe") or "swathe")
    for name in ["docs", "test"]:
        (folder / name).symlink_to(root / name)


def run_page(root: Path, page: Path, folder: Path) -> list[bool]:
    make_folder(root, folder)
    results = []
    for comments, language, text in BLOCK.findall(page.read_text()):
        notes = dict(re.findall(r"<!-- (\w+): (.*) -->", comments))
        header = re.search(r"^module ([\w.]+)", text, re.M)
        if not all(map(shutil.which, notes.get("requires", "").split())):
            continue
        if "file" in notes:
            results += save(page, notes["file"], text, folder)
        elif language == "haskell" and header:
            results += save(page, header[1].replace(".", "/") + ".hs", text, folder)
        elif language == "console":
            results += run_session(page, text, folder)
    return results


def main() -> int:
    root, scratch, *pages = (Path(argument).resolve() for argument in sys.argv[1:])
    failed = False
    for page in pages or [*root.glob("README.md"), *sorted(root.glob("docs/*.md"))]:
        results = run_page(root, page, scratch / page.stem)
        print(f"{page.name}: {sum(results)} of {len(results)} hold")
        failed |= not all(results)
    return int(failed)


if __name__ == "__main__":
    sys.exit(main())
