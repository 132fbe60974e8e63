"""Runs every bundled function on generated inputs, in GHC and in Swathe.

GHC shows each result as far as it is defined. Swathe must give the same text, and
must fail on the next character wherever GHC does, so laziness is compared too.
"""

import argparse
import random
import re
import subprocess
import sys
from pathlib import Path

import ghc
from generate import Generator
from haskell_types import apply, show
from interfaces import qualify
from library import Library

SHOWN = 150
# These get no generated calls: they loop on most inputs, or nothing can be passed or shown.
NOT_GENERATED = """until fix forever some many absurd vacuous userError asProxyTypeOf
    Refl sym trans castWith gcastWith apply inner outer testEquality natVal symbolVal
    splitRoot showTree showTreeWith unfoldl Data.Sequence.unfoldr Data.Text.unfoldr unfoldTreeM
    unfoldForestM unfoldTreeM_BF unfoldForestM_BF callCC
    coerce getField GHC.Exts.fromList GHC.Exts.fromListN GHC.Exts.toList""".split()
# These finish quickly on the largest numbers too.
TAKE_EXTREMES = """(+) (-) (*) negate abs signum quot rem div mod quotRem divMod gcd lcm even odd
    fromIntegral fromInteger toInteger succ pred fromEnum toEnum enumFrom enumFromTo enumFromThen
    enumFromThenTo compare show showsPrec sum product take drop genericTake popCount
    countLeadingZeros complement toIntegralSized byteSwap32 bitReverse64""".split()
# The documented differences: calls like the first get no failing arguments, and
# those like the second are left out.
OTHER_LAZINESS = re.compile(
    r"\b(\w*Map|\w*Set|Seq|Tree|Array|Ix|Bits|(Int|Word)\d+|Text|NonEmpty|[A-Z]\w+T"
    r"|read\w*|lex\w*)\b")
# The exceptions of these have GHC's words, or none that are known.
WORDED = re.compile(r"^\(*Data\.(Map|Set|Int|Text|Seq|Array|Ix|Bits|Word)")
# Where GHC's result is not specified, calls like these may refuse to run.
UNSPECIFIED = re.compile(r"(Asc|Desc)List|Monotonic|Antitone|mergeWithKey|Sequence\.\w*[sS]ort"
                         r"|Bits\.unsafe|Bits\..*(Integer|Natural)")
OTHER_ROUNDING = re.compile(r"\.(exp|log\w*|a?(sin|cos|tan)[h2]?|\*\*\)) :: \(Prelude.Float")

PICK = """
pick :: Show a => a -> [b] -> b
pick x choices = choices !! mod (foldl (\\h c -> mod (h * 31 + fromEnum c) 1009) 7 (show x)) 4
"""
REPORT = """
report :: String -> IO ()
report = go ""
  where
    go seen text = E.try (E.evaluate (case text of [] -> Nothing; c : cs -> c `seq` Just (c, cs)))
      >>= \\next -> case next of
        Right (Just (c, cs)) -> go (c : seen) cs
        Right Nothing -> putStrLn ("ends " ++ show (length seen) ++ " " ++ show (reverse seen))
        Left e@(E.SomeException _) ->
          putStrLn ("fails " ++ show (length seen) ++ " " ++ show (reverse seen)
            ++ "\\t" ++ takeWhile (/= '\\n') (show e))
"""


def type_of(name, home):
    if name in home.signatures:
        return home.signatures[name]
    for type_name, (parameters, constructors, field) in home.data.items():
        whole = apply(type_name, *parameters)
        if name in field:
            return apply("(->)", whole, constructors[0][1][field.index(name)])
    return None


def generate_calls(library, options):
    done = set()
    for module in sorted(library.public, key=lambda m: m.name != "Prelude"):
        generator = Generator(library, module, random.Random())
        for name, home in library.exports(module).items():
            type_ = type_of(name, home)
            is_excluded = name in NOT_GENERATED or qualify(module, name) in NOT_GENERATED
            if (name, home) in done or not type_ or is_excluded:
                continue
            done.add((name, home))
            if not re.search(options.only, qualify(module, name)):
                continue
            type_ = library.expand(type_)
            if re.search(r"\bIO\b", show(type_)):
                continue
            generator.random.seed(f"{options.seed} {module.name} {name}")
            generator.extremes = name in TAKE_EXTREMES
            is_method = any(name in home.members[c] for c in home.members if c not in home.data)
            for index in range(options.calls * (3 if is_method else 1)):
                generator.bottoms = index % 3 == 2
                call = generator.call(qualify(module, name), type_)
                if generator.bottoms and call and OTHER_LAZINESS.search(call):
                    generator.bottoms = False
                    call = generator.call(qualify(module, name), type_)
                if not call:
                    sys.exit(f"cannot generate a call of {module.name}.{name}")
                if not OTHER_ROUNDING.search(call):
                    yield call


def header(library, name):
    imports = "".join(f"import qualified {module.name}\n" for module in library.public)
    return f"{{-# LANGUAGE DataKinds #-}}\nmodule {name} where\nimport Prelude\n{imports}"


def run_in_ghc(library, calls, folder):
    """For each call: whether it fails, the length of its text, that text as a literal, and
    the first line of its exception."""
    text = header(library, "Main") + "import qualified Control.Exception as E\n" + PICK + REPORT
    text += "".join(f"c{i} = report (take {SHOWN} (show ({c})))\n" for i, c in enumerate(calls))
    text += f"main = sequence_ [{', '.join(f'c{i}' for i in range(len(calls)))}]\n"
    (folder / "Oracle.hs").write_text(text)
    rows = [line.split(" ", 2) for line in ghc.run("-e", "main", folder / "Oracle.hs").splitlines()]
    return [(outcome == "fails", int(length), *texts.partition("\t")[::2])
            for outcome, length, texts in rows]


def failed_examples(library, examples, path):
    """The indices of the (type, expression, result) examples that Swathe says do not hold."""
    text = header(library, path.stem) + PICK
    first_line = text.count("\n") + 1
    for i, (type_, expression, result) in enumerate(examples):
        text += f"-- | >>> c{i}\n-- {result}\nc{i} :: {type_}\nc{i} = {expression}\n"
    path.write_text(text)
    run = subprocess.run(["swathe", "--check", "--strict", "--timeout=300", path],
                         capture_output=True, encoding="utf-8")
    failed = {}
    for line, message in re.findall(rf"{path.name}:(\d+):\d+: (?:error|warning): (.*)", run.stderr):
        index, offset = divmod(int(line) - first_line, 4)
        if index < 0 or offset > 1:
            sys.exit(f"Swathe refuses {path}:{line}: {message}")
        failed[index] = message
    if run.returncode not in ([1, 2] if failed else [0]):
        sys.exit(f"Swathe exits with {run.returncode}:\n{run.stderr[-4000:]}")
    return failed


def is_refused(call, message):
    return "unspecifiedResult" in message and UNSPECIFIED.search(call)


def compare(library, calls, outcomes, folder):
    examples = [("String", f"take {length if fails else SHOWN} (show ({call}))", literal)
                for call, (fails, length, literal, _) in zip(calls, outcomes, strict=True)]
    for index, message in failed_examples(library, examples, folder / "Defined.hs").items():
        if not is_refused(calls[index], message):
            yield f"{calls[index]}\n  GHC: {examples[index][2]}\n  Swathe: {message}"

    failing = [(call, length) for call, (fails, length, _, _) in zip(calls, outcomes) if fails]
    examples = [("Bool", f"foldr seq True (take {length + 1} (show ({call})))", "True")
                for call, length in failing]
    failed = failed_examples(library, examples, folder / "Failing.hs")
    for index, (call, length) in enumerate(failing):
        message = failed.get(index, "")
        if "fails" not in message and not is_refused(call, message):
            yield f"{call}\n  GHC fails after {length} characters, and Swathe does not"

    # With an `undefined` around, GHC may choose between exceptions.
    examples = [("Bool", f"foldr seq True (show ({call}))", f"*** Exception: {exception}...")
                for call, (fails, _, _, exception) in zip(calls, outcomes)
                if fails and "undefined" not in call and WORDED.search(call)]
    for index, message in failed_examples(library, examples, folder / "Worded.hs").items():
        if "unspecifiedResult" not in message:
            yield f"{examples[index][1]}\n  GHC: {examples[index][2]}\n  Swathe: {message}"
    print(f"{len(calls)} calls, of which {len(failing)} fail in GHC")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="the folder of the bundled library")
    parser.add_argument("scratch", type=Path, help="a folder for the generated modules")
    parser.add_argument("--seed", default="1")
    parser.add_argument("--calls", type=int, default=3, help="for each function")
    parser.add_argument("--only", default="", help="a pattern for qualified names")
    options = parser.parse_args()
    options.scratch.mkdir(parents=True, exist_ok=True)

    library = Library(options.library)
    written = Path(__file__).with_name("calls.txt").read_text().splitlines()
    calls = [line for line in written if line and not line.startswith("--")]
    calls = [call for call in calls if re.search(options.only, call)]
    calls += generate_calls(library, options)
    outcomes = run_in_ghc(library, calls, options.scratch)
    differences = list(compare(library, calls, outcomes, options.scratch))
    print("\n".join(differences) or "no differences")
    return bool(differences)


if __name__ == "__main__":
    sys.exit(main())
