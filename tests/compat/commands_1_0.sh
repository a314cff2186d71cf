#!/usr/bin/env bash
# Usage: commands_1_0.sh AMB
# Frozen: commands, flags and JSON fields as released in 1.0. Never edit this file.
set -euxo pipefail
amb=$1
script=$(realpath "$(dirname "$0")/scripts/upper_1_0.amb")
folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"

cat >step.amb <<'END'
param n = 2
structure {
  for i in 0..n { amoebot (i, 0) }
}
round {
  for i in 0..n { expand (i, 0) toward E }
}
END
echo '# # # #' >row.txt
printf '# #\n# #\n' >square.txt

"$amb" check step.amb --for n=2,4,...,8 --json | jq -e .valid
"$amb" run step.amb -D n=3 -o step.jsonl.zst --keep-invalid --limit rounds=1 --json |
  jq -e '[.valid, .rounds, .amoebots, .moves, .moved, .distance] == [true, 1, 3, 3, ["3/2", "0"], 1.5]'
"$amb" verify step.jsonl.zst --stability --effort 2 --json |
  jq -e '.stability | [.local[0].lower, .global[1].upper, .run.global.lower] == ["1", "1/3", "1"]'
"$amb" reverse step.jsonl.zst --output - | "$amb" verify -
"$amb" convert step.amb --define n=3 --round last -o step.aminit
"$amb" convert step.aminit -o - --format script | "$amb" run - --json | jq -e '.amoebots == 3'
"$amb" sweep step.amb --for n=2,4,8,...,32 --jobs 2 --plot plot.svg --json |
  jq -e '[.runs[4].parameters.n, .runs[4].moves, .trends[0].local.evidence] == [32, 32, "level"]'
"$amb" sweep step.amb --for n=2,4 --shard 2/2 --csv | grep '^4,true,4,1,4,'
"$amb" plan row.txt square.txt --modules rhombus -l 8 --method fold -o plan.jsonl --json |
  jq -e '[.valid, .amoebots, .l] == [true, 128, 8]'
"$amb" plan row.txt square.txt --modules hexagon --side 2 --count --json | jq -e '.checked == false'
"$amb" test "$script" --filter nods --verify --traces traces | grep ' 0 failed'
"$amb" render step.amb -o a.png --round 1 --time 1/2 --around 0,0 --radius 4 --width 200 --plain
"$amb" render plan.jsonl -o a.svg --from 1 --to 2 --every 1 --columns 2 --tiles --palette colorblind
"$amb" render step.amb -o a.gif --speed 2
"$amb" render step.amb -o a.tex --stability
"$amb" view step.amb --no-open -o a.html
"$amb" show step.amb --round 0
"$amb" new project
"$amb" fmt --check project
"$amb" doc rhombus.slide
"$amb" explain collision
for picture in plot.svg a.{png,svg,gif,tex,html}; do test -s "$picture"; done
