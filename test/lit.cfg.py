"""The lit suite. Run it through build/bin/llvm-lit, which sets the parameters."""

import glob
import os
import shlex
import shutil
import subprocess
import sys

import lit.formats

params = lit_config.params
if "build" not in params:
    lit_config.fatal("run the tests with build/bin/llvm-lit")
build = params["build"]

config.name = "Swathe"
config.test_format = lit.formats.ShTest(execute_external=False)
config.suffixes = [".hs", ".lhs", ".test", ".query"]
config.excludes = ["Benchmarks", "Inputs"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = os.path.join(build, "test")

path = os.pathsep.join(
    [os.path.join(build, "bin"), params["llvm_tools"], config.environment["PATH"]]
)
config.environment["PATH"] = path
config.environment["LC_ALL"] = "C.UTF-8"
# Tests neither read nor write the user's files.
config.environment["HOME"] = os.path.join(config.test_exec_root, "home")
os.makedirs(config.environment["HOME"], exist_ok=True)
# A sanitizer's report must not pass for the failure that `not` expects.
for variable in ["ASAN_OPTIONS", "UBSAN_OPTIONS", "TSAN_OPTIONS"]:
    config.environment.setdefault(variable, "abort_on_error=1")

for name, value in {
    "%{build}": build,
    "%{cmake}": params["cmake"],
    "%{cxx}": params["cxx"],
    "%{llvm-dir}": params["llvm_dir"],
    "%{plugins}": os.path.join(build, "lib"),
    "%{python}": sys.executable,
    "%{root}": os.path.dirname(config.test_source_root),
}.items():
    config.substitutions.append((name, shlex.quote(value)))

for program in "cabal cvc5 doctest dot ghc git nvim parallel stack swathe-lsp z3".split():
    if shutil.which(program, path=path):
        config.available_features.add(program)
if os.path.exists(os.path.join(build, "lib", "swathe", "SwatheCVC5.so")):
    config.available_features.add("libcvc5")
if {"doctest", "ghc"} <= config.available_features and subprocess.run(
    ["ghc-pkg", "latest", "QuickCheck"], capture_output=True
).returncode == 0:
    config.available_features.add("quickcheck")
if glob.glob("/usr/share/emacs/site-lisp/elpa/eglot-*"):
    config.available_features.add("eglot")
if params["sanitizers"]:
    config.available_features.add("sanitizers")
if os.geteuid() != 0:
    config.available_features.add("non-root")

# A test that hangs fails, where lit has the means to stop it.
if lit_config.maxIndividualTestTimeIsSupported[0] and not lit_config.maxIndividualTestTime:
    lit_config.maxIndividualTestTime = 600
