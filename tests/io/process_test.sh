#!/usr/bin/env bash
# Usage: process_test.sh AMB [capped]
# What only a process of its own can show: signals, pipes and, with `capped`, low memory.
set -euo pipefail
amb=$(realpath "$1")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
trap 'echo "failed in line $LINENO"; cat said' ERR
cd "$folder"

# ends STATUS TEXT COMMAND...
ends() {
  local status=0
  "${@:3}" >printed 2>said || status=$?
  [[ $status == "$1" ]] && cat printed said | grep -q -- "$2"
}

within() { (ulimit -v "$1" && exec timeout 60 "$amb" "${@:2}"); }

cat >wait.amb <<'END'
param n = 1
structure { amoebot (0, 0) }
var turn = 0
while n == 3 and turn < 2 { turn = 1 - turn }
round { expand (0, 0) toward E }
END

"$amb" run wait.amb -o wait.jsonl >printed
# shellcheck disable=SC2094
ends 2 'would replace the input' "$amb" convert - -o wait.jsonl <wait.jsonl
ends 0 '^start' "$amb" show <(printf '0 0\n1 0\n') --round 0

# The third run never ends.
mkfifo rows
"$amb" sweep wait.amb --for n=1,2,3 -j 1 --limit steps=$((1 << 62)) -o runs.json >rows 2>said &
exec 3<rows
for _ in header first second; do read -r -t 60 _ <&3; done
kill -TERM $!
wait $! && exit 1
grep -q 'stopped after 2 of 3 runs' said
jq -e '[.runs[].parameters.n, .missing, .valid] == [1, 2, 1, false]' runs.json >printed

[[ ${2:-} == capped ]] || exit 0
seq 0 599999 | awk '{ print int($1 / 800), $1 % 800 }' >big.txt
awk 'BEGIN { printf "{\"squares\":[" } { printf "%s{\"x\":%d,\"y\":%d}", (NR > 1 ? "," : ""), $1, $2 }
  END { print "]}" }' big.txt >big.json
awk 'BEGIN { print "<world gridSize=\"800,800,1\"><blockList>" }
  { printf "<block position=\"%d,%d,0\"/>", $1, $2 } END { print "</blockList></world>" }' big.txt >big.xml
for file in big.txt big.json big.xml; do
  ends 2 'out of memory' within 70000 plan $file $file --count
done
ends 2 'out of memory' within 70000 sweep --join big.json
zstd -q --long=27 <wait.jsonl >wide.zst
ends 2 'out of memory' within 100000 verify wide.zst
ends 0 '^300,true' within 1000000 sweep wait.amb --for n=4,...,300 -j 1000 --csv
ends 2 'shape-bytes' within 400000 plan /dev/zero big.txt
ends 2 'bytes in a shard' within 1000000 sweep --join /dev/zero
