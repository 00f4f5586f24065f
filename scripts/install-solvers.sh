#!/usr/bin/env bash
# Installs whichever of CBC, GLPK, HiGHS and glpk-callback is missing.
#
# CBC and GLPK come from apt or Homebrew. HiGHS comes from Homebrew, or else from
# npm, as the same solver built to WebAssembly. glpk-callback is built from its
# source here. melpgen finds those two without PATH.
set -euo pipefail

highs_version=1.15.3
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/packages.sh
source "$here/packages.sh"
home=${XDG_DATA_HOME:-$HOME/.local/share}/melpgen

need cbc coinor-cbc cbc
need glpsol glpk-utils glpk

if have highs; then
  :
elif have brew; then
  brew install highs
else
  need npm npm node
  if ! grep -qs "\"version\": \"$highs_version\"" "$home/node_modules/highs/package.json"; then
    mkdir -p "$home"
    npm install --prefix "$home" --no-audit --no-fund --no-save --ignore-scripts "highs@$highs_version"
  fi
  install -m 755 "$here/highs-launcher.js" "$home/highs"
fi

build_callback() {
  local flags=()
  if have brew; then flags=("-I$(brew --prefix)/include" "-L$(brew --prefix)/lib"); fi
  mkdir -p "$home"
  "${CC:-cc}" -O2 ${flags[@]+"${flags[@]}"} -o "$home/glpk-callback.$$" "$here/glpk-callback.c" -lglpk -lm &&
    mv "$home/glpk-callback.$$" "$home/glpk-callback"
}
callback=$home/glpk-callback
if ! build_callback 2>/dev/null && ! { have apt-get && apt_install gcc libc6-dev libglpk-dev && build_callback; }; then
  callback="not built: it needs a C compiler, and libglpk-dev from apt or glpk from Homebrew. The other solvers work without"
fi

echo "cbc     $(command -v cbc)"
echo "glpsol  $(command -v glpsol)"
echo "highs   $(command -v highs || echo "$home/highs")"
echo "glpk-callback  $callback"
echo "scip    $(command -v scip || echo "not installed, and optional: see docs/solvers.md")"
