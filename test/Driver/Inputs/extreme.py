"""Write modules at and past the limits into the working folder."""

from pathlib import Path


def write(name, lines):
    Path(name + ".hs").write_text("\n".join([f"module {name} where", *lines, ""]))


write("Nested", ["f :: a -> a", "f x = " + "(" * 100_000 + "_" + ")" * 100_000])
write(
    "Doubling",
    ["f :: a -> a", "f x =", "  let d0 y = (y, y) in"]
    + [f"  let d{i + 1} y = d{i} (d{i} y) in" for i in range(30)]
    + ["  d30 x `seq` _"],
)
write(
    "Long",
    [f"f{i} :: [Int] -> Int\nf{i} xs = sum xs + {i}" for i in range(2_000)]
    + ["same :: a -> a", "same x = _"],
)
