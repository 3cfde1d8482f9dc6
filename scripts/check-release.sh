#!/usr/bin/env bash
# Runs the README's examples in an empty folder: with the binary from this machine's
# archive, and with one installed from a clone of the last commit.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

scripts/release.sh check "$work/dist"
(cd "$work/dist" && sha256sum --check --quiet SHA256SUMS)
name="qkaf-check-$(go env GOOS)-$(go env GOARCH)"
tar -C "$work" -xzf "$work/dist/$name.tar.gz"

git clone --quiet "file://$PWD" "$work/clone"
(cd "$work/clone" && GOBIN="$work/installed" go install ./cmd/qkaf)

for bin in "$work/$name" "$work/installed"; do
  "$bin/qkaf" version
  QKAF_TEST_BIN=$bin go test ./cmd/qkaf -count=1 -run TestREADME
done
