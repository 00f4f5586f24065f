#!/usr/bin/env bash
# Solves model files with "melpgen solve", and keeps the logs.
set -euo pipefail

usage() {
  cat <<EOF
usage: $name [OPTION...] FILE_OR_FOLDER...

Solves each .mps and .lp file, keeps its log, and ends with a table of the results.
Into a pipe or a file it prints each result in full, and the table goes to standard error.

  -t, --time-limit TIME  The limit for each file (default: 60s).
  -l, --logs DIR         The folder for the logs (default: logs).
  -j, --json             Print each result as a line of JSON.
  -q, --quiet            Print no result in full.
  -h, --help             Print this help.

Options can stand anywhere. So can those of "melpgen solve", such as --threads 2.
MELPGEN names the program, if it is not on PATH.
Exit status: 0, or 1 if a result is wrong, or 2 if a solve has failed.
EOF
}

name=${HELPER_NAME:-${0##*/} cbc|highs|glpk|glpk-callback|scip}
solver=
if [[ ${1--} != -* ]]; then
  solver=$1
  shift
fi
for argument; do
  case $argument in
    --) break ;;
    -h | --help) usage && exit ;;
  esac
done
if [[ -z $solver ]] || (($# == 0)); then
  usage >&2
  exit 2
fi

# A release's archive has the program beside this folder, and "go install" puts it into ~/go/bin.
melpgen=$(PATH=$PATH:$(dirname "$0")/..:${HOME-}/go/bin command -v "${MELPGEN:-melpgen}") || {
  echo "${0##*/}: ${MELPGEN:-melpgen} is not on PATH; run \"go install ./cmd/melpgen\", or set MELPGEN" >&2
  exit 2
}
MELPGEN_LOGS=${MELPGEN_LOGS:-logs} exec "$melpgen" solve --solver "$solver" "$@"
