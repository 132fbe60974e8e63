# shellcheck shell=bash
# Functions shared by run.sh, test.sh and .ci/run.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd -P)

die() {
  echo "error: $*" >&2
  exit 2
}

is_debian() {
  grep -qs '^ID=debian' /etc/os-release && command -v apt-get >/dev/null
}

# install_packages PACKAGE... installs those that are missing, on Debian.
install_packages() {
  is_debian || return 0
  local package missing=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  local apt=(env DEBIAN_FRONTEND=noninteractive
    apt-get -qq -o Acquire::Retries=3 -o DPkg::Lock::Timeout=300)
  if ((EUID != 0)); then
    command -v sudo >/dev/null || die "as root, run: apt-get install ${missing[*]}"
    apt=(sudo "${apt[@]}")
  fi
  echo "Installing ${missing[*]}"
  # An unreachable third-party source fails the update but not the installation.
  "${apt[@]}" update || true
  "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null ||
    die "cannot install ${missing[*]}"
}

# Installs what a build needs or, on other systems, names what is missing.
# CMake names the missing libraries.
prepare_build() {
  install_packages cmake ninja-build g++ clang-22 lld-22 llvm-22-dev \
    libz3-dev libcvc5-dev libzstd-dev zlib1g-dev
  if [[ -z ${CXX-} ]] && command -v clang++-22 >/dev/null; then
    export CC=clang-22 CXX=clang++-22
    if command -v ld.lld-22 >/dev/null; then
      export LDFLAGS=${LDFLAGS--fuse-ld=lld}
    fi
  fi
  local program missing=()
  for program in cmake ninja "${CXX:-c++}"; do
    command -v "${program%% *}" >/dev/null || missing+=("$program")
  done
  ((${#missing[@]} == 0)) ||
    die "missing: ${missing[*]}. Swathe also needs the development files of" \
      "LLVM 19 or later, Z3, zlib and zstd; see docs/installing.md"
}

# is_configured FOLDER
is_configured() {
  [[ -f $1/CMakeCache.txt && (-f $1/build.ninja || -f $1/Makefile) ]]
}

# configure PRESET FOLDER [FLAG...] keeps the settings of an existing FOLDER.
configure() {
  local start=(--preset "$1" --fresh) folder=$2
  shift 2
  if is_configured "$folder"; then
    start=()
  fi
  cmake "${start[@]}" -S "$root" -B "$folder" --log-level=WARNING "$@"
}

# build FOLDER TARGET...
build() {
  local jobs=${CMAKE_BUILD_PARALLEL_LEVEL:-$(getconf _NPROCESSORS_ONLN)}
  cmake --build "$1" --parallel "$jobs" --target "${@:2}"
}
