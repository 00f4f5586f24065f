#!/usr/bin/env bash
# Builds static archives and their checksums.
# usage: release.sh VERSION [OUT_FOLDER [OS/ARCH...]]
set -euo pipefail

[[ ${1-} =~ ^[0-9][0-9A-Za-z.-]*$ ]] || { echo "usage: $0 VERSION [OUT_FOLDER [OS/ARCH...]], with a version such as 0.1.0" >&2; exit 2; }
version=$1
mkdir -p -- "${2:-dist}"
out=$(cd -- "${2:-dist}" && pwd)
targets=("${@:3}")
((${#targets[@]} > 0)) || targets=({linux,darwin,windows}/{amd64,arm64})
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
archives=()
for target in "${targets[@]}"; do
  name=melpgen_${version}_${target/\//_}
  mkdir -p "$work/$name/scripts"
  CGO_ENABLED=0 GOOS=${target%/*} GOARCH=${target#*/} \
    go build -trimpath -ldflags "-s -w -X melpgen/internal/support/version.release=$version" -o "$work/$name/" ./cmd/melpgen
  cp -R README.md LICENSE CITATION.cff docs configs "$work/$name/"
  rm "$work/$name/configs/configs.go"
  cp scripts/{install-solvers.sh,packages.sh,highs-launcher.js,glpk-callback.c,run-*.sh,submit-slurm.sh} "$work/$name/scripts/"

  # The libraries' licences ask that their notices go with the program.
  GOOS=${target%/*} go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/melpgen | sort -u |
    while read -r module folder; do
      printf '\n==== %s\n\n' "$module"
      find "$folder" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' \) -exec cat {} +
    done | cat - <(printf '\n==== Go\n\n') "$(go env GOROOT)/LICENSE" >"$work/$name/THIRD_PARTY_LICENSES"

  if [[ $target == windows/* ]]; then
    need zip zip zip
    rm -f "$out/$name.zip"
    (cd "$work" && zip -qr "$out/$name.zip" "$name")
    archives+=("$name.zip")
  else
    tar -C "$work" -czf "$out/$name.tar.gz" "$name"
    archives+=("$name.tar.gz")
  fi
done

cd "$out"
if have sha256sum; then sha256sum "${archives[@]}"; else shasum -a 256 "${archives[@]}"; fi | tee SHA256SUMS
