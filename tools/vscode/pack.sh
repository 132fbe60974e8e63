#!/usr/bin/env bash
# Packs the VS Code extension as build-vscode/swathe.vsix. It needs Node.js 20.
#
#   tools/vscode/pack.sh [--check]     --check also lints and type-checks it
set -euo pipefail
# shellcheck source=tools/common.sh
source "$(dirname "$0")/../common.sh"

case ${1-} in
"" | --check) ;;
-h | --help) sed -n '2,4s/^# \{0,1\}//p' "$0" && exit ;;
*) die "unknown flag '$1'; the only one is --check" ;;
esac
if ! command -v npm >/dev/null || (($(node -p 'parseInt(process.versions.node)') < 20)); then
  die "packing the extension needs npm, and Node.js 20 or later"
fi

mkdir -p "$root/build-vscode"
cd "$root/build-vscode"
rm -rf src
cp -R "$root"/tools/vscode/{src,*.json,*.mjs,README.md} "$root/LICENSE" .
npm install --no-audit --no-fund --no-package-lock --ignore-scripts --loglevel=error
[[ $# == 0 ]] || npm run check

# The bundle holds the code of these packages, so it carries their licences.
npm ls --omit=dev --all --parseable | tail -n +2 | while read -r package; do
  printf '== %s ==\n\n' "${package##*/}"
  find "$package" -maxdepth 1 -iname 'licen[cs]e*' -exec cat {} +
done >NOTICES
npx vsce package --no-dependencies --allow-missing-repository --out swathe.vsix
