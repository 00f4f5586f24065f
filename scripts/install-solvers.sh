#!/usr/bin/env bash
# Installs the solvers that are missing. melpgen finds those in its own folder without PATH.
set -euo pipefail

npm_highs_version=1.15.3
here=$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)
# shellcheck source=scripts/packages.sh
source "$here/packages.sh"
home=${XDG_DATA_HOME:-$HOME/.local/share}/melpgen

usage() {
  cat <<EOF
usage: $0 [--npm]

Installs whichever of CBC, GLPK, HiGHS and SCIP is missing, and builds glpk-callback.

CBC and GLPK come from apt, through sudo, or from Homebrew. With micromamba, mamba or conda on PATH,
HiGHS and SCIP come from conda-forge, into $home.
Without one, HiGHS comes from Homebrew or npm, and SCIP is left out.

  --npm  Also install HiGHS from npm, as highs-npm in that folder.
EOF
}

case $* in
  "" | --npm) ;;
  -h | --help) usage && exit ;;
  *) usage >&2 && exit 2 ;;
esac

# from_conda COMMAND PACKAGE. Each package has an environment of its own, so that one can fail alone.
from_conda() {
  local prefix=$home/conda/$2 manager
  if [[ ! -x $prefix/bin/$1 ]]; then
    manager=$(command -v micromamba || command -v mamba || command -v conda) || return
    rm -rf "$prefix" # what an interrupted install has left
    "$manager" create --yes --quiet --prefix "$prefix" --override-channels --channel conda-forge "$2" >&2 || return
  fi
  ln -sf "conda/$2/bin/$1" "$home/$1"
}

highs_from_npm() {
  need npm npm node
  if ! grep -qs "\"version\": \"$npm_highs_version\"" "$home/node_modules/highs/package.json"; then
    npm install --prefix "$home" --no-audit --no-fund --no-save --ignore-scripts "highs@$npm_highs_version"
  fi
  install -m 755 "$here/highs-launcher.js" "$home/highs-npm"
}

build_callback() {
  local flags=()
  if have brew; then flags=("-I$(brew --prefix)/include" "-L$(brew --prefix)/lib"); fi
  "${CC:-cc}" -O2 ${flags[@]+"${flags[@]}"} -o "$home/glpk-callback.$$" "$here/glpk-callback.c" -lglpk -lm &&
    mv "$home/glpk-callback.$$" "$home/glpk-callback"
}

mkdir -p "$home"
if have highs || from_conda highs highs; then
  :
elif have brew; then
  brew install highs
else
  highs_from_npm
  ln -sf highs-npm "$home/highs"
fi
if [[ $* == --npm ]]; then highs_from_npm; fi
have scip || from_conda scip scip || true # SCIP is optional

# conda-forge comes second for these, as it builds CBC without threads.
[[ -x $home/cbc ]] || need cbc coinor-cbc cbc || from_conda cbc coin-or-cbc
[[ -x $home/glpsol ]] || need glpsol glpk-utils glpk || from_conda glpsol glpk
build_callback 2>/dev/null || { have apt-get && apt_install gcc libc6-dev libglpk-dev && build_callback; } || true

# report COMMAND WHY_IT_MAY_BE_MISSING
report() { printf '%-14s %s\n' "$1" "$(PATH=$PATH:$home command -v "$1" || echo "not installed${2-}")"; }
report cbc
report glpsol
report highs
report scip ", and optional: put micromamba, mamba or conda on PATH, and run this again"
report glpk-callback ", and optional: it needs a C compiler, and libglpk-dev from apt or glpk from Homebrew"
