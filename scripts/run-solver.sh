#!/usr/bin/env bash
# Solves model files, keeps the logs, and prints the parsed results.
# Exits with the worst status of "melpgen solve".
set -euo pipefail

usage() {
  echo "usage: $0 cbc|highs|glpk|glpk-callback|scip [-t TIME_LIMIT] [-l LOG_FOLDER] [-j] FILE_OR_FOLDER..." >&2
  echo "  -t  default 60s    -l  default logs    -j  print JSON" >&2
  exit 2
}

(($# > 1)) || usage
solver=$1 limit=60s logs=logs json=
shift
while getopts t:l:j option; do
  case $option in
    t) limit=$OPTARG ;;
    l) logs=$OPTARG ;;
    j) json=--json ;;
    *) usage ;;
  esac
done
shift $((OPTIND - 1))
(($# > 0)) || usage

shopt -s nullglob nocaseglob
models=()
for path; do
  if [[ -d $path ]]; then models+=("$path"/*.{mps,lp}{,.gz}); else models+=("$path"); fi
done
((${#models[@]} > 0)) || { echo "$0: there is no .mps or .lp file in $*" >&2; exit 2; }

trap 'exit 2' INT
worst=0
for model in "${models[@]}"; do
  "${MELPGEN:-melpgen}" solve --solver "$solver" --time-limit "$limit" $json \
    --log="$logs/${model##*/}.$solver.log" -- "$model" || worst=$(($? > worst ? $? : worst))
  [[ $json ]] || echo
done
exit "$((worst > 2 ? 2 : worst))"
