#!/usr/bin/env bash
# Usage: commands.sh AMB
# Frozen: commands, flags, JSON fields and stored files as released in 1.1. Never edit this file.
set -euxo pipefail
amb=$1
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cp -r "$(dirname "$0")"/. "$folder"
cd "$folder"
printf '###\n' >flat.txt
printf 'x,y\n0,0\n0,1\n0,2\n' >steep.csv

"$amb" run scripts/row.amb -I scripts/lab -D n=3 -j 1 --counts --stability --json |
  jq -e '[.reach, .counts[0].expansions, .stability.weakest_structure.bonds[0][2]] == [5, 3, "E"]'
"$amb" doc scripts/lab/sizes.amb | grep Twice
"$amb" verify traces/obstacle.jsonl --json | jq -e '[.valid, .moves] == [true, 2]'
"$amb" diff traces/parcel.jsonl.zst scripts/parcel.amb --bonds
"$amb" convert traces/parcel.jsonl.zst --from 2 --to 3 -o part.jsonl
"$amb" convert part.jsonl -o part.csv
"$amb" verify pairs-proof.json --json | jq -e '.result == "proved"'
"$amb" verify reorient-proof.json --time 100
"$amb" prove scripts/reach.amb --for n=1,2,... -D far=true --rounds-only -o proof.json --json |
  jq -e '[.result, .rounds, .amoebots] == ["proved", 2, "n"]'
("$amb" prove scripts/reach.amb --for n=1,2,... --json || [[ $? == 1 ]]) | jq -e '.at.n == 501'
"$amb" search flat.txt steep.csv --max-rounds 4 --time 100 --no-handovers --refutation no --json |
  jq -e '.optimal and .rounds == .lower_bound'
"$amb" search flat.txt flat.txt --rest 0,0:1,0 --fixed -o move.amb
"$amb" plan flat.txt steep.csv --axes x,y --modules none --method drain --json | jq -e .valid
"$amb" plan flat.txt steep.csv --modules none --method plain --floor --count
"$amb" sweep --join shard1.json shard2.json --fit reach --size n --json |
  jq -e '[.runs[3].reach, .trends[0].reach.evidence] == [31, "grows"]'
"$amb" sweep scripts/row.amb --import-folder scripts/lab --for n=1,2 --no-stability --csv | grep reach
"$amb" render part.jsonl traces/obstacle.jsonl --panels 0,1@1/2,last --scale 3mm -o a.pdf
"$amb" render part.jsonl --round weakest --around weakest --tex-labels -o a.ipe
