#!/usr/bin/env bash
# Builds static archives for Linux, macOS and Windows on amd64 and arm64, with checksums.
# Usage: scripts/release.sh [VERSION [FOLDER]]    (defaults: git describe, and dist). Needs tar and zip.
set -euo pipefail
cd "$(dirname "$0")/.."
version=${1:-$(git describe --tags --always --dirty)}
mkdir -p "${2:-dist}"
dist=$(cd "${2:-dist}" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export CGO_ENABLED=0

# The binary contains its dependencies, so their licences travel with it.
notices() {
  echo "== Go" && cat "$(go env GOROOT)/LICENSE"
  go list -deps -f '{{with .Module}}{{if not .Main}}{{.Path}} {{.Dir}}{{end}}{{end}}' ./cmd/qkaf | sort -u |
    while read -r module dir; do
      printf '\n== %s\n' "$module"
      find "$dir" -maxdepth 1 -type f \( -iname 'licen[cs]e*' -o -iname 'copying*' -o -iname 'notice*' \) -exec cat {} +
    done
}

archives=()
for GOOS in linux darwin windows; do
  for GOARCH in amd64 arm64; do
    export GOOS GOARCH
    name="qkaf-$version-$GOOS-$GOARCH"
    mkdir -p "$work/$name/examples"
    go build -trimpath -ldflags "-s -w -X $(go list -m)/internal/version.release=$version" -o "$work/$name/" ./cmd/qkaf
    cp -R README.md LICENSE CITATION.cff docs "$work/$name/"
    cp examples/*.csv examples/*.md examples/*.txt "$work/$name/examples/"
    notices > "$work/$name/THIRD-PARTY-LICENSES.txt"
    if [ "$GOOS" = windows ]; then
      archives+=("$name.zip")
      rm -f "$dist/$name.zip"
      (cd "$work" && zip -qr "$dist/$name.zip" "$name")
    else
      archives+=("$name.tar.gz")
      tar -C "$work" -czf "$dist/$name.tar.gz" "$name"
    fi
  done
done

cd "$dist"
if command -v sha256sum > /dev/null; then sha256sum "${archives[@]}"; else shasum -a 256 "${archives[@]}"; fi | tee SHA256SUMS
