#!/usr/bin/env bash
# Puts the checked-out commit under both promises of docs/reference/compatibility.md: records
# its commands, flags, keys and fields, and has it store some small studies.
set -euo pipefail
cd "$(dirname "$0")/.."

git diff --quiet HEAD || { echo "$0: there are uncommitted changes; commit them first" >&2; exit 2; }
release=$PWD/testdata/releases/$(git rev-parse --short=7 HEAD)
[[ ! -e $release ]] || { echo "$0: $release exists, and a release is recorded once" >&2; exit 2; }
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
go build -buildvcs=false -o "$work/melpgen" ./cmd/melpgen
mkdir "$work/stored"
go test ./cmd/melpgen -run '^TestEveryReleasedNameIsKept$' -record "$work/stored/names.txt"

cp -R testdata/releases/source/* "$work/stored"
for study in "$work/stored" "$work"/stored/with-*; do
  cd "$study"
  # Another time limit first, so that the results of that run are superseded.
  sed 's/"60s"/"30s"/' study.toml >earlier.toml
  "$work/melpgen" run earlier.toml --out run --shard 1/2
  "$work/melpgen" run study.toml --out run --shard 1/2
  "$work/melpgen" run study.toml --out run
  "$work/melpgen" report run --out report.csv
  rm -r run/.locks
done
mv "$work/stored" "$release"
echo "Recorded $release; commit it."
