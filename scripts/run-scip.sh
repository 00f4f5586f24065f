#!/usr/bin/env bash
# See run-solver.sh.
exec "$(dirname "$0")/run-solver.sh" scip "$@"
