#!/usr/bin/env bash
# Builds an optimised build/bin/swathe if needed, and runs it on the arguments.
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/common.sh"

is_up_to_date() {
  [[ -x $root/build/bin/swathe ]] && is_configured "$root/build" &&
    [[ -z $(find "$root"/{CMakeLists.txt,cmake,include,lib,tools/swathe} \
      -type f -newer "$root/build/run.stamp" -print -quit 2>&1) ]]
}

update() {
  mkdir -p "$root/build"
  # Runs that start together take turns to build.
  if command -v flock >/dev/null; then
    exec 9>"$root/build/run.lock"
    flock 9
  fi
  if ! is_configured "$root/build"; then
    prepare_build
    configure release "$root/build"
  fi
  touch "$root/build/run.started"
  build "$root/build" swathe
  mv "$root/build/run.started" "$root/build/run.stamp"
}

is_up_to_date || (update) </dev/null >&2
exec "$root/build/bin/swathe" "$@"
