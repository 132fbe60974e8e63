#!/usr/bin/env bash
# Builds Swathe and runs every test.
#
#   tools/test.sh [--preset=release|asan|tsan] [-DNAME=VALUE...] [LIT-FLAG...]
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

preset=release cmake_flags=() lit_flags=()
for argument; do
  case $argument in
  -h | --help) sed -n '2,4s/^# \{0,1\}//p' "$0" && exit ;;
  --preset=release | --preset=asan | --preset=tsan) preset=${argument#*=} ;;
  --preset*) die "expected --preset=release, --preset=asan or --preset=tsan" ;;
  -D*) cmake_flags+=("$argument") ;;
  *) lit_flags+=("$argument") ;;
  esac
done

folder=$root/build
if [[ $preset != release ]]; then
  folder+=-$preset
  install_packages libclang-rt-22-dev
fi
prepare_build
install_packages llvm-22-tools python3 python3-psutil libgtest-dev libgmock-dev \
  ghc doctest libghc-quickcheck2-dev libghc-ghc-typelits-natnormalise-dev \
  cabal-install haskell-stack git \
  z3 cvc5 graphviz neovim emacs-nox elpa-eglot parallel patch

configure "$preset" "$folder" "${cmake_flags[@]}"
build "$folder" all swathe-test-depends
exec "$folder/bin/llvm-lit" -sv "${lit_flags[@]}" "$root/test"
