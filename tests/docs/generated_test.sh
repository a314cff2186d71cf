#!/usr/bin/env bash
# Usage: generated_test.sh AMB_MANUAL
# Fails when a generated page under docs/ is stale.
set -euo pipefail
fresh=$(mktemp -d)
trap 'rm -rf "$fresh"' EXIT

for page in commands.md library.md; do
  "$1" "$fresh/$page"
  if ! diff -u "docs/$page" "$fresh/$page"; then
    echo "docs/$page is stale; tools/scripts/docs writes it anew" >&2
    exit 1
  fi
done
