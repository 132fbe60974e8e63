"""Prints queries about types that double in size forty times."""

print("swathe-queries 1\nskolem a b\nmeta ?x ?y")
for name, leaf in ("A", "a"), ("B", "b"), ("X", "?x"):
    print(f"type {name}0 = {leaf}")
    for i in range(40):
        print(f"type {name}{i + 1} = ({name}{i}, {name}{i})")
print("""require ?x ~ X40 : no
entails A40 ~ B40 : no
require ?y ~ X40 : yes
require ?y ~ A40 : yes
entails ?x ~ a : yes
assume A40 ~ B40 : yes
entails a ~ b : yes
require ?y ~ B40 : yes""")
