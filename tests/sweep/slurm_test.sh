#!/usr/bin/env bash
# Usage: slurm_test.sh AMB
# Runs the job array of docs/sweeps.md on a Slurm of one node, which lives in a temporary folder
# and accepts only its own key. Exits with 77 where that cannot start.
set -euo pipefail
PATH=$(dirname "$(realpath "$1")"):$PATH:/usr/sbin
project=$PWD
folder=$(mktemp -d)
daemons=()

clean_up() {
  ((${#daemons[@]} < 3)) || timeout 10 scancel --user="$(id -un)" 2>/dev/null || true
  for ((i = ${#daemons[@]} - 1; i >= 0; i--)); do
    kill "${daemons[i]}" 2>/dev/null || true
    wait "${daemons[i]}" || true
  done
  rm -rf "$folder"
}
trap clean_up EXIT

skip() {
  echo "skipped: $1"
  tail -n 5 "$folder"/*.log 2>/dev/null || true
  exit 77
}

# Starts a daemon, which ends by itself should this script be killed.
start() {
  timeout --kill-after=5 380 "$@" >"$folder/$1.log" 2>&1 &
  daemons+=($!)
}

soon() {
  for _ in {1..100}; do
    "$@" && return
    sleep 0.2
  done
  return 1
}

is_idle() { [[ $(timeout 5 sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }

save_block() { sed -n "/^\`\`\`sh $1\$/,/^\`\`\`\$/p" "$project/docs/sweeps.md" | sed '1d;$d' >"$1"; }

for program in munged slurmctld slurmd sbatch; do
  command -v $program >/dev/null || skip "$program is not installed"
done

cd "$folder"
read -r first_port second_port < <(python3 -c '
import socket
print(*(held.getsockname()[1] for held in [socket.create_server(("127.0.0.1", 0)) for _ in "ab"]))')
host=$(hostname -s)
export SLURM_CONF=$folder/slurm.conf
cat >slurm.conf <<END
ClusterName=amb
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=$first_port
SlurmdPort=$second_port
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/pgid
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=16
PartitionName=all Nodes=$host Default=YES
END
mkdir state spool
(umask 077 && head -c 128 /dev/urandom >munge.key)
start munged --foreground --force --key-file="$folder/munge.key" --socket="$folder/munge.socket" \
  --pid-file="$folder/munge.pid" --seed-file="$folder/munge.seed"
soon test -S munge.socket || skip "munged does not start"
start slurmctld -D
start slurmd -D -N "$host"
soon is_idle || skip "the node does not come up"

ln -s "$project/examples" examples
save_block array.sh
save_block join.sh
sh -e join.sh | grep -v '^Submitted' >joined.txt

# The same command without its shard, and with the outputs of the join.
sed 's/--shard.*/-o whole.csv --plot whole.svg/' array.sh | sh -e >whole.txt
grep -q 'evidence' whole.txt
cmp joined.txt whole.txt
cmp tunnel.csv whole.csv
cmp tunnel.svg whole.svg

mv part3.json third.json
amb sweep --join part?.json 2>missing.txt && exit 1
grep 'shard 3/8 is missing' missing.txt
sbatch --wait --array=3 array.sh
cmp part3.json third.json
