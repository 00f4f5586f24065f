#!/usr/bin/env bash
# See run-solver.sh.
HELPER_NAME=${0##*/} exec "$(dirname "$0")/run-solver.sh" glpk "$@"
