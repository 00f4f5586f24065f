#!/usr/bin/env bash
# Puts the checked-out commit under both promises of docs/reference/compatibility.md: records
# its commands, flags, keys and fields, and has it store some small studies, a proof and a divided search.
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

mkdir "$work/stored/search"
cd "$work/stored/search"
awk 'BEGIN { print "name,x,y"; for (i = 1; i <= 130; i++) print "P" i "," (i * i * 7919) % 1009 "," (i * i * i * 31) % 997 }' >points.csv
"$work/melpgen" optimum points.csv -p 2 --proof proof.gz >/dev/null
"$work/melpgen" optimum points.csv -p 10 --state state --shard 1/2 >/dev/null
"$work/melpgen" optimum points.csv -p 10 --json >optimum.json
rm -r state/.locks
mv "$work/stored" "$release"
echo "Recorded $release; commit it."
