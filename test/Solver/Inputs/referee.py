"""Has GHC referee seeded random entailments and contradictions.

What swathe-solve proves, GHC must accept. Without arithmetic, what it refutes,
GHC must reject. A contradiction is put to GHC as an empty case on a proof.
"""

import argparse
import collections
import pathlib
import random
import re
import subprocess
import sys
import tempfile

import differential

MODULE = """{-# LANGUAGE AllowAmbiguousTypes, DataKinds, EmptyCase, FlexibleContexts,
  GADTs, NoStarIsType, RankNTypes, TypeFamilies, TypeOperators,
  UndecidableInstances #-}
module Referee where
import Data.Type.Equality
import GHC.TypeLits
data Z
data S n
type family Plus m n where { Plus Z n = n; Plus (S m) n = S (Plus m n) }
type family Same a b where { Same a a = Z; Same a b = S Z }
type family Open a
type instance Open Int = Bool
type instance Open [a] = (a, Open a)
"""
SKOLEMS = ["a", "b", "c"]


def structural_case(rng):
    problem = differential.Problem(rng)
    givens = [problem.sides(SKOLEMS, 2) for _ in range(rng.randint(0, 2))]
    wanted = problem.sides(SKOLEMS, 1)
    if givens and rng.random() < 0.6:
        form, other = rng.choice(problem.forms), problem.type(SKOLEMS, 1)
        wanted = [form.format(side, other) for side in rng.choice(givens)]
    return givens, wanted


def arithmetic_case(rng):
    def term():
        variable, factor = rng.choice(SKOLEMS), rng.choice(SKOLEMS + ["2"] * 4)
        return rng.choice([variable, variable, str(rng.randint(0, 2)),
                           f"{factor} * {variable}"])

    def add(terms):
        return "(" + " + ".join(rng.sample(terms, len(terms))) + ")"

    def terms():
        return [term() for _ in range(rng.randint(1, 2))]

    givens = [(terms(), terms()) for _ in range(rng.randint(0, 2))]
    left, right = terms(), terms()
    if givens and rng.random() < 0.5:
        left, right = (side + left for side in rng.choice(givens))
    elif rng.random() < 0.3:
        left, right = left + right, left + right
    elif rng.random() < 0.5:
        left, right = [rng.choice(SKOLEMS)], [term()]
    return [(add(x), add(y)) for x, y in givens], (add(left), add(right))


def ask_swathe(cases, header, flags):
    """Yields the givens, the equality, and the verdict on it, for each case."""
    text = header + f"skolem {' '.join(SKOLEMS)}\n"
    for givens, wanted in cases:
        text += "enter\n"
        text += "".join("assume {} ~ {}\n".format(*given) for given in givens)
        text += "entails {} ~ {}\nleave\n".format(*wanted)
    output = subprocess.run(["swathe-solve", *flags, "-"], input=text, text=True,
                            stdout=subprocess.PIPE, check=True).stdout
    verdicts = iter(re.findall(r": (yes|no|unknown)", output))
    for givens, wanted in cases:
        *assumed, entailed = (next(verdicts) for _ in range(len(givens) + 1))
        doubt = next((i for i, v in enumerate(assumed) if v != "yes"), None)
        if doubt is None:
            yield givens, wanted, entailed
        elif assumed[doubt] == "no":
            yield givens[:doubt], givens[doubt], "absurd"


def ask_ghc(questions, flags):
    """The indices of the questions whose definition GHC complains of."""
    lines = MODULE.splitlines()
    first = len(lines) + 1
    for i, (givens, (left, right), verdict) in enumerate(questions):
        proofs = "".join("{} :~: {} -> ".format(*given) for given in givens)
        rest, body = ("", "= Refl")
        if verdict == "absurd":
            rest, body = " -> ()", "p = case p of {}"
        lines.append(f"t{i} :: {proofs}{left} :~: {right}{rest}; "
                     f"t{i} {'Refl ' * len(givens)}{body}")
    with tempfile.TemporaryDirectory() as folder:
        path = pathlib.Path(folder, "Referee.hs")
        path.write_text("\n".join(lines) + "\n")
        run = subprocess.run(
            ["ghc", "-v0", "-fno-code", "-w", "-fdefer-type-errors",
             "-Wdeferred-type-errors", "-Wincomplete-patterns",
             "-fconstraint-solver-iterations=20", *flags, path],
            stderr=subprocess.PIPE, text=True)
    if run.returncode != 0:
        sys.exit(run.stderr)
    return {int(line) - first
            for line in re.findall(r"Referee.hs:(\d+):", run.stderr)}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=150)
    parser.add_argument("--arithmetic", action="store_true")
    options, flags = parser.parse_known_args()
    rng = random.Random(options.seed)
    make_case, header, ghc_flags = structural_case, differential.HEADER, []
    if options.arithmetic:
        make_case = arithmetic_case
        header += "arithmetic on\n"
        ghc_flags = ["-fplugin", "GHC.TypeLits.Normalise"]
    cases = [make_case(rng) for _ in range(options.count)]
    questions = list(ask_swathe(cases, header, flags))
    if options.arithmetic:
        # The plugin can loop on an equality that does not hold.
        questions = [q for q in questions if q[2] in ("yes", "absurd")]
    rejected = ask_ghc(questions, ghc_flags)
    counts = collections.Counter()
    for i, (givens, wanted, verdict) in enumerate(questions):
        if verdict == "no":
            is_right = i in rejected
        else:
            is_right = i not in rejected or verdict == "unknown"
        if not is_right:
            print(f"GHC disagrees with {verdict}: {givens} => {wanted}")
        counts[verdict if is_right else "wrong"] += 1
    print(", ".join(f"{counts[key]} {key}" for key in
                    ["yes", "no", "absurd", "unknown", "wrong"]))
    return counts["wrong"] > 0


if __name__ == "__main__":
    sys.exit(main())
