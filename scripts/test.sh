#!/usr/bin/env bash
# Installs what the tests need, and runs them. Arguments go to "go test".
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

if have npm || [[ -n ${CI-} ]]; then
  scripts/install-solvers.sh --npm
else
  scripts/install-solvers.sh
fi
need ps procps procps
if ! have kpsewhich || ! kpsewhich booktabs.sty >/dev/null; then
  need booktabs.sty texlive-latex-recommended texlive
fi
if have apt-get && ! /usr/bin/python3 -c 'import pulp' 2>/dev/null; then
  apt_install python3-pulp
fi
[[ -n ${MELPGEN_CORPUS-} ]] || echo "MELPGEN_CORPUS is not set, so the tests on public files are skipped"

go test "$@" ./...
