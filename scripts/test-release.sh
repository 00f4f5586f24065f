#!/usr/bin/env bash
# On Linux amd64: tries the archive and an install from a clone away from the
# repository, and checks under qemu that arm64 writes the same bytes.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need qemu-aarch64 qemu-user qemu
scripts/install-solvers.sh >/dev/null

repository=$PWD
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
scripts/release.sh 0.0.0-test "$work" linux/amd64 linux/arm64 >/dev/null
cd "$work"
sha256sum --check --quiet SHA256SUMS
for archive in *.tar.gz; do tar -xzf "$archive"; done
git clone --quiet "file://$repository" clone
(cd clone && CGO_ENABLED=0 GOBIN=$work/installed go install -trimpath ./cmd/melpgen)
rm -rf clone

for melpgen in "$work"/{melpgen_0.0.0-test_linux_amd64,installed}/melpgen; do
  cd "$(mktemp -d -p "$work")"
  alone() { env -i "$melpgen" "$@" 2>>messages || { cat messages >&2; return 1; }; }
  alone init >/dev/null
  alone generate melpgen.toml --out models
  alone run melpgen.toml --out results | grep 'Optimal and verified: 4\.'
  alone report results --format html | grep -c '<svg'

  # What the archive brings along is enough for each kind of reader.
  cp -R "$work"/melpgen_0.0.0-test_linux_amd64/{configs,docs} .
  alone inspect configs/towns.csv | grep -c Vigo
  alone evaluate configs/towns.csv --weight-column population --sites Vigo,Lugo --json | grep -c '"gini"'
  alone optimum configs/towns.csv -p 3 --map map.pdf --assignments who.csv >/dev/null
  [[ -s map.pdf && -s who.csv ]]
  alone frontier configs/towns.csv -p 3 --json | grep -c '"complete": \?true'
  alone generate configs/paper/table9-f51-pre.toml --out paper -M 20 -p 2 --seeds 1 | grep 'Wrote 6 model files'
  alone convert paper/closest-M20-s1_p2_F5.1-lazy-relaxation.mps whole.lp --exponential compact
  alone report docs/study/results.jsonl --paper --out study.tex --plots figures
  grep -c 'Optimal and verified: 611\.' study.tex
  grep -c 'includegraphics.*figures/profile' study.tex
done

# These two need a solver, so they get the PATH.
PATH=$work/melpgen_0.0.0-test_linux_amd64:$PATH
melpgen generate configs/quickstart.toml --out small -M 10 -p 2 >/dev/null 2>&1
model=(small/*_p2_F1.mps) ranks=(small/instances/*.ranks.csv)
melpgen solve "${model[0]}" --instance "${ranks[0]}" -p 2 --solver glpk-callback --json | grep -c '"verified": \?true'
melpgen audit "${model[0]}" --instance "${ranks[0]}" -p 2 --solver glpk --json | grep -c '"verdict": \?"exact"'

for config in testdata/{golden,larger}.toml configs/quickstart.toml; do
  rm -rf amd64 arm64
  "$work/melpgen_0.0.0-test_linux_amd64/melpgen" generate "$repository/$config" --out amd64 2>/dev/null
  qemu-aarch64 "$work/melpgen_0.0.0-test_linux_arm64/melpgen" generate "$repository/$config" --out arm64 2>/dev/null
  diff -r amd64 arm64
done
echo "ok: the archive and the clone work alone, and arm64 writes the same bytes"
