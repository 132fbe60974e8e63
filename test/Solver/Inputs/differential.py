"""Puts seeded random problems to two backends through swathe-solve.

Prints how often each verdict came up. Fails if the backends disagree, or if
yes or no is so rare that agreement would mean little.
"""

import argparse
import collections
import random
import re
import subprocess
import sys

HEADER = """swathe-queries 1
family Plus 2 closed
equation Plus Z n = n
equation Plus (S m) n = S (Plus m n)
family Same 2 closed
equation Same a a = Z
equation Same a b = S Z
family Open 1
equation Open Int = Bool
equation Open [a] = (a, Open a)
"""
CONSTANTS = ["Int", "Bool", "Z"]
FORMS = ["[{}]", "(S {})", "({}, {})", "({} -> {})", "(Either {} {})"]
FAMILIES = ["(Plus {} {})", "(Same {} {})", "(Open {})"]


class Problem:
    """Nested implications, queries and backtracking over a few variables."""

    def __init__(self, rng):
        self.rng = rng
        self.forms = FORMS + (FAMILIES if rng.random() < 0.3 else [])
        self.lines = ["push"]
        self.names = 0
        if rng.random() < 0.25:
            self.lines.append("solve {")
            self.block(self.declare([], "meta ?"), 0)
        else:
            self.steps(self.declare(self.declare([], "skolem a"), "meta ?"), 0)
        self.lines.append("pop")

    def declare(self, scope, command, end=""):
        keyword, prefix = command.split()
        count = self.rng.randint(1, 2)
        new = [f"{prefix}{self.names + i}" for i in range(count)]
        self.names += count
        self.lines.append(f"{keyword} {' '.join(new)}{end}")
        return scope + new

    def type(self, scope, depth):
        if depth == 0 or self.rng.random() < 0.4:
            use_variable = scope and self.rng.random() < 0.7
            return self.rng.choice(scope if use_variable else CONSTANTS)
        return self.rng.choice(self.forms).format(
            self.type(scope, depth - 1), self.type(scope, depth - 1))

    def sides(self, scope, depth):
        """Two types with a common outline, so that they often unify."""
        roll = self.rng.random()
        if depth > 0 and roll < 0.35:
            form = self.rng.choice(self.forms)
            parts = [self.sides(scope, depth - 1) for _ in range(2)]
            return [form.format(*side) for side in zip(*parts)]
        if roll < 0.45 and depth < 2:
            return [self.type(scope, 1)] * 2
        pair = [self.type(scope, 0), self.type(scope, 2)]
        metas = [name for name in scope if name[0] == "?"]
        if metas and self.rng.random() < 0.6:
            pair[0] = self.rng.choice(metas[-3:])
        self.rng.shuffle(pair)
        return pair

    def ask(self, command, scope):
        is_given = command in ("assume", "given")
        if is_given and self.rng.random() < 0.9:
            scope = [name for name in scope if name[0] != "?"]
        left, right = self.sides(scope, 2)
        if not is_given and self.rng.random() < 0.05:
            left = f"(forall p. p -> {left})"
            right = f"(forall q. q -> {self.type(scope + ['q'], 1)})"
        self.lines.append(f"{command} {left} ~ {right}")

    def steps(self, scope, depth):
        for _ in range(self.rng.randint(2, 3)):
            roll = self.rng.random()
            if depth < 3 and roll < 0.3:
                self.lines.append("enter")
                inner = self.declare(scope, "skolem a")
                for _ in range(self.rng.randint(0, 2)):
                    self.ask("assume", inner)
                self.steps(self.declare(inner, "meta ?"), depth + 1)
                self.lines.append("leave")
            elif depth < 3 and roll < 0.42:
                self.lines.append("push")
                self.steps(scope, depth + 1)
                self.lines.append(self.rng.choice(["pop", "pop", "commit"]))
            elif roll < 0.5:
                self.lines.append(f"normalize {self.type(scope, 2)}")
            else:
                self.ask("entails" if roll < 0.6 else "require", scope)

    def block(self, scope, depth):
        for _ in range(self.rng.randint(1, 2)):
            if depth < 2 and self.rng.random() < 0.5:
                inner = self.declare(scope, "forall a", " {")
                if self.rng.random() < 0.6:
                    self.ask("given", inner)
                self.block(self.declare(inner, "meta ?"), depth + 1)
            else:
                self.ask("want", scope)
        self.lines.append("}")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=2000)
    parser.add_argument("--print", action="store_true",
                        help="print the problems instead")
    options, flags = parser.parse_known_args()
    rng = random.Random(options.seed)
    verdicts = collections.Counter()
    for start in range(0, options.count, 1000):
        text = HEADER + "".join(
            "\n".join(Problem(rng).lines) + "\n"
            for _ in range(min(1000, options.count - start)))
        if options.print:
            sys.stdout.write(text)
            continue
        run = subprocess.run(["swathe-solve", *flags, "-"], input=text,
                             stdout=subprocess.PIPE, text=True)
        if run.returncode != 0:
            return run.returncode
        verdicts.update(re.findall(r": (yes|no|unknown)\b", run.stdout))
    if options.print:
        return 0
    print(f"{options.count} problems: {verdicts['yes']} yes, "
          f"{verdicts['no']} no, {verdicts['unknown']} unknown")
    return min(verdicts["yes"], verdicts["no"]) < verdicts.total() / 4


if __name__ == "__main__":
    sys.exit(main())
