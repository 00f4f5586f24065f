#!/usr/bin/env bash
# Fails if an exported Go name of a recorded release has gone or changed its type.
set -euo pipefail
cd "$(dirname "$0")/.."

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
GOBIN=$work go install golang.org/x/exp/cmd/apidiff@v0.0.0-20261121134650-e1094eeca1b5
"$work/apidiff" -m -w "$work/current" melpgen

for names in testdata/releases/*/names.txt; do
  commit=$(basename "$(dirname "$names")")
  git cat-file -e "$commit^{commit}" || { echo "$0: this clone lacks the release $commit; run git fetch --unshallow" >&2; exit 2; }
  mkdir "$work/$commit"
  git archive "$commit" | tar -x -C "$work/$commit"
  (cd "$work/$commit" && "$work/apidiff" -m -w "$work/released" melpgen)
  # apidiff exits with 0 whatever it finds.
  breaks=$("$work/apidiff" -m -incompatible "$work/released" "$work/current" 2>"$work/messages") || { cat "$work/messages" >&2; exit 2; }
  breaks=$(grep -v '^- \./cmd/' <<<"$breaks" || true) # no program can import a command
  [[ -z $breaks ]] || { printf 'Go programs written against %s would break:\n%s\n' "$commit" "$breaks" >&2; exit 1; }
  echo "ok: the exported Go names of $commit are kept"
done
