#!/usr/bin/env python3
"""Makes holes in random programs, and has GHC compile and run each answer that Swathe gives.

A hole has an answer, the expression that it replaced, so "impossible" is a fault too. Some holes
get examples, which come from running the program; an answer marked (ok) must meet them under GHC.
"""

import argparse
import collections
import itertools
import json
import re
import subprocess
import sys
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

from programs import HEADER, SUFFIX, Unit, World, unmark

UNITS_PER_WORLD, HOLES_PER_UNIT, WORLDS_PER_RUN = 10, 3, 10
NUM_EXAMPLES = 3

# A probe that allocates without end loops. The clock is only for one that waits for itself.
RUNNER = """\
module Main where
import Control.Exception
import System.IO
import System.Mem
import System.Timeout
%s
main :: IO ()
main = mapM_ run (concat [%s])
run :: (Int, String) -> IO ()
run (key, shown) = do
  result <- try (timeout 20000000 (limited (evaluate (length shown))))
  putStrLn (show key ++ " " ++ either describe (maybe "!loops" (const shown)) result)
  where
    limited work = (setAllocationCounter 100000000 >> enableAllocationLimit >> work)
      `finally` disableAllocationLimit
    describe e | Just AllocationLimitExceeded <- fromException e = "!loops"
               | Just NonTermination <- fromException e = "!loops"
               | Just StackOverflow <- fromException e = "!loops"
               | otherwise = "!fails"
"""


@dataclass
class Version:
    """A unit with no hole: the original, or one with an answer in it."""
    world: World
    unit: Unit
    text: str
    # What Swathe was given, and what it said.
    task: str = ""
    answer: str = ""
    has_examples: bool = False
    is_confirmed: bool = False
    # What GHC made of it: an error, or what each probe shows.
    error: str = ""
    shown: list = field(default_factory=list)
    original: "Version | None" = None


def write_modules(folder, versions):
    """Gives each world a module. Returns the version that each line of those belongs to."""
    owners, names = {}, []
    for world, group in itertools.groupby(enumerate(versions), lambda pair: pair[1].world):
        names.append(f"World{len(names)}")
        lines, probes = (HEADER % names[-1] + world.text).splitlines(), []
        for key, version in group:
            shows = ", ".join(f"({key}, show ({probe}))" for probe in version.unit.probes)
            text = f"{version.text}\nprobes{SUFFIX} = [{shows}] :: [(Int, String)]"
            for line in text.replace(SUFFIX, f"X{key}").splitlines():
                lines.append(line)
                owners[names[-1], len(lines)] = version
            probes.append(f"probesX{key}")
        lines.append(f"probes = concat [{', '.join(probes)}]\n")
        Path(folder, names[-1] + ".hs").write_text("\n".join(lines))
    imports = "\n".join(f"import qualified {name}" for name in names)
    Path(folder, "Main.hs").write_text(RUNNER % (imports, ", ".join(n + ".probes" for n in names)))
    return owners


def run_ghc(versions):
    """Starts GHC once, and once more without the versions that it rejects."""
    while versions := [version for version in versions if not version.error]:
        with tempfile.TemporaryDirectory() as folder:
            owners = write_modules(folder, versions)
            run = subprocess.run(
                ["ghc", "-v0", "-ignore-dot-ghci", "-w", "-Werror=incomplete-patterns",
                 "-fkeep-going", "-e", "main", "Main.hs"],
                cwd=folder, capture_output=True, text=True)
        errors = re.findall(r"^(World\d+)\.hs:(\d+):.* error.*((?:\n .*)*)", run.stderr, re.M)
        for name, line, message in errors:
            if (name, int(line)) not in owners:
                sys.exit(run.stderr)
            owners[name, int(line)].error = message or "error"
        if errors:
            continue
        if run.returncode:
            sys.exit(run.stderr)
        for line in run.stdout.splitlines():
            key, shown = line.split(" ", 1)
            versions[int(key)].shown.append(shown)
        return


class Referee:
    def __init__(self, options):
        self.options = options
        self.counts = collections.Counter()
        self.seen = set()

    def fault(self, kind, task, detail):
        self.counts["faults"] += 1
        print(f"FAULT: {kind}: {detail}\n{task}", flush=True)

    def ask(self, original, text, steers):
        """The versions that Swathe makes of a unit with one hole."""
        world, unit = original.world, original.unit
        # With examples, a call that the user wrote need not descend.
        has_examples = bool(unit.anchor) and not steers and world.pick(False, True)
        if has_examples:
            pairs = zip(unit.probes[:NUM_EXAMPLES], original.shown)
            comment = "".join(f"-- >>> {probe}\n-- {shown}\n" for probe, shown in pairs)
            text = text.replace(unit.anchor, "-- |\n" + comment + unit.anchor, 1)
        before = HEADER % "Task" + world.text
        task = before + text + "\n"
        self.counts["holes"] += 1
        run = subprocess.run(
            [*self.options.swathe, "--emit=json", "--no-ghc", "--timeout=120",
             f"--max-steps={self.options.steps}",
             f"--max-results={1 if has_examples else self.options.answers}", "-"],
            input=task, capture_output=True, text=True)
        # To refuse a module is a shortcoming, but gives no wrong answer.
        if run.returncode == 2:
            self.counts["refused"] += 1
            return print(f"refused: {run.stderr}", flush=True)
        if run.returncode not in (0, 1):
            return self.fault("crash", task, run.stderr[:600])
        holes = json.loads(run.stdout)["holes"]
        status = holes[0]["status"] if holes else "out-of-time"
        self.counts[status] += 1
        if status == "impossible":
            return self.fault("false proof", task, run.stdout[:600])
        for answer in holes[0]["answers"] if holes else []:
            edit = answer["edit"]
            filled = task[:edit["offset"]] + edit["text"] + task[edit["offset"] + edit["length"]:]
            yield Version(world, unit, filled[len(before):], task, answer["text"], has_examples,
                          answer["confirmed"], original=original)

    def judge(self, version):
        self.counts["answers"] += 1
        self.counts["confirmed"] += version.is_confirmed
        wanted = version.original.shown[:NUM_EXAMPLES]
        if version.error:
            self.fault("rejected", version.task, version.answer + version.error)
        elif "!loops" in version.shown:
            self.fault("loops", version.task, version.answer)
        # Examples let an answer use a partial function.
        elif "!fails" in version.shown and not version.has_examples:
            self.fault("fails", version.task, version.answer)
        elif version.is_confirmed and version.shown[:NUM_EXAMPLES] != wanted:
            self.fault("not ok", version.task, f"{version.answer} gives {version.shown}")

    def run_batch(self, seeds):
        originals = []
        for world in map(World, seeds):
            units = [world.unit() for _ in range(UNITS_PER_WORLD)]
            originals += [Version(world, unit, unmark(unit.marked)) for unit in units]
        run_ghc(originals)
        answers = []
        for original in originals:
            if original.error or {"!loops", "!fails"} & set(original.shown):
                sys.exit(f"the generator is wrong: {original.error}\n{original.text}")
            sites = [site for site in original.unit.sites() if site[0] not in self.seen]
            original.world.random.shuffle(sites)
            for text, steers in sites[:HOLES_PER_UNIT]:
                if self.counts["holes"] < self.options.holes:
                    self.seen.add(text)
                    answers += self.ask(original, text, steers)
        run_ghc(answers)
        for version in answers:
            self.judge(version)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0, help="that of the first world")
    parser.add_argument("--holes", type=int, default=300)
    parser.add_argument("--answers", type=int, default=3, help="for a hole without examples")
    parser.add_argument("--steps", type=int, default=200_000, help="of search for each hole")
    parser.add_argument("swathe", nargs="*", default=["swathe"], help="the command, with any flags")
    options = parser.parse_args()
    referee, seed = Referee(options), options.seed
    while (missing := options.holes - referee.counts["holes"]) > 0:
        worlds = min(WORLDS_PER_RUN, 1 + missing // (UNITS_PER_WORLD * (HOLES_PER_UNIT - 1)))
        referee.run_batch(range(seed, seed + worlds))
        seed += worlds
        print(", ".join(f"{n} {what}" for what, n in sorted(referee.counts.items())), flush=True)
    return 1 if referee.counts["faults"] else 0


if __name__ == "__main__":
    sys.exit(main())
