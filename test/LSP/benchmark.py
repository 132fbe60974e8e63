#!/usr/bin/env python3
"""Measures the latency and the memory of swathe-lsp on Haskell files with holes."""

import argparse
import pathlib
import re
import statistics
import sys
import time

sys.path.insert(0, str(pathlib.Path(__file__).parent / "Inputs"))
from client import HOPELESS, JSON, Client, File  # noqa: E402


class Task:
    """An open file, and the range of its first hole."""

    def __init__(self, client: Client, path: pathlib.Path) -> None:
        self.file = File(client, path.read_text(), path.resolve().as_uri())
        published = client.wait(lambda m: m.get("params", {}).get("uri") == self.file.uri)
        self.hole: JSON = published["params"]["diagnostics"][0]["range"]

    def edit_and_ask(self) -> float:
        """The milliseconds from an edit to the code actions for the new version."""
        file = self.file
        start = time.perf_counter()
        file.send_changes([{"text": f"{file.text}\n-- {file.version:8}\n"}])
        actions = file.client.call(
            "textDocument/codeAction", textDocument=file.name, range=self.hole, context={}
        )
        elapsed = time.perf_counter() - start
        assert actions and "Fill hole" in actions[0]["title"], (file.uri, actions)
        file.client.inbox.clear()
        return elapsed * 1000


def resident_mib(client: Client) -> float:
    status = pathlib.Path(f"/proc/{client.process.pid}/status").read_text()
    return int(re.findall(r"VmRSS:\s*(\d+)", status)[0]) / 1024


def time_cancellation(client: Client, delay: float) -> float:
    """The milliseconds from a cancellation until the searching thread is free."""
    idle, busy = File(client, "", "untitled:idle"), File(client, HOPELESS, "untitled:busy")
    idle.actions("")
    request = busy.start_actions()
    time.sleep(delay)
    start = time.perf_counter()
    client.notify("$/cancelRequest", id=request)
    idle.actions("")
    return (time.perf_counter() - start) * 1000


def report(what: str, times: list[float]) -> None:
    print(f"{what}: median {statistics.median(times):.1f} ms, worst {max(times):.1f} ms")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="+", type=pathlib.Path, help="files, or folders of them")
    parser.add_argument("--server", default="build/bin/swathe-lsp")
    parser.add_argument("--edits", type=int, default=2000, help="for the memory figures")
    parser.add_argument("--repeats", type=int, default=11, help="for the time figures")
    args = parser.parse_args()

    client = Client([args.server]).initialize()
    paths = [file for path in args.paths for file in sorted(path.glob("*.hs")) or [path]]
    tasks = [Task(client, path) for path in paths]
    for task in tasks:
        task.edit_and_ask()
    medians = [statistics.median(t.edit_and_ask() for _ in range(args.repeats)) for t in tasks]
    report("Code action after an edit", medians)

    for edit in range(1, args.edits + 1):
        tasks[edit % len(tasks)].edit_and_ask()
        if edit % max(args.edits // 4, 1) == 0:
            print(f"Resident after {edit} edits: {resident_mib(client):.1f} MiB")

    delays = [0.8 * (n + 1) / (args.repeats + 1) for n in range(args.repeats)]
    report("Stop after a cancellation", [time_cancellation(client, delay) for delay in delays])
    client.finish()


if __name__ == "__main__":
    main()
