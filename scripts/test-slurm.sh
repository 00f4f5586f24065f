#!/usr/bin/env bash
# Starts a private one-node Slurm on loopback, submits an array, cancels one task,
# submits again, and compares the results with a local run. It then divides one search
# between the tasks of an array, and checks its proof. Needs root on Debian.
set -euo pipefail
cd "$(dirname "$0")/.."
# shellcheck source=scripts/packages.sh
source scripts/packages.sh
need slurmctld slurm-wlm slurm
need munged munge munge
need glpsol glpk-utils glpk
need jq jq jq

work=$(mktemp -d)
chmod 755 "$work"
daemons=()
finish() {
  ((${#daemons[@]} == 0)) || kill "${daemons[@]}"
  wait
  rm -rf "$work"
}
trap finish EXIT
fail() { echo "FAIL: $*" >&2; tail -n 20 "$work"/*.log "$work"/cluster*/slurm/* >&2; exit 1; }
wait_until() {
  for _ in {1..600}; do "$@" && return; sleep 0.1; done
  fail "waited in vain for: $*"
}

export MELPGEN=$work/melpgen SLURM_CONF=$work/slurm.conf
go build -o "$MELPGEN" ./cmd/melpgen
host=$(hostname -s)
mkdir "$work/state" "$work/spool"
cat >"$SLURM_CONF" <<CONF
ClusterName=melpgen
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=root
AuthInfo=socket=$work/munge.socket
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
NodeName=$host NodeAddr=127.0.0.1 CPUs=2
PartitionName=all Nodes=ALL Default=YES State=UP
CONF
(umask 077 && head -c 128 /dev/urandom >"$work/munge.key")
munged --foreground --force --key-file="$work/munge.key" --socket="$work/munge.socket" \
  --pid-file="$work/munged.pid" --seed-file="$work/munge.seed" 2>"$work/munged.log" &
daemons+=($!)
wait_until test -S "$work/munge.socket"
slurmctld -D 2>"$work/slurmctld.log" &
daemons+=($!)
slurmd -D 2>"$work/slurmd.log" &
daemons+=($!)
node_is_idle() { [[ $(sinfo -h -o %T 2>/dev/null) == idle ]]; }
wait_until node_is_idle

cat >"$work/study.toml" <<'TOML'
instances = [{ kind = ["closest", "random"], M = 13, p = [2, 3], seeds = [1, 2, 3, 4] }]
models = [{ formulation = ["F1", "F2", "F3"] }]
solve.solvers = ["glpk", "exact"]
TOML
cluster="$work/cluster 100% \$(of it)"
answers() { cat "$1"/results*.jsonl | jq -c '[.instance, .p, .model, .solver, .status, .envy, .verified]' | sort; }

job=$(scripts/submit-slurm.sh "$work/study.toml" "$cluster" 3 --parsable)
wait_until test -s "$cluster/results.shard-1-of-3.jsonl"
scancel "${job}_1"
queue_is_empty() { [[ -z $(squeue -h) ]]; }
wait_until queue_is_empty
before=$(answers "$cluster" | wc -l)
cat "$cluster"/results*.jsonl >"$work/before.jsonl"
scripts/submit-slurm.sh "$work/study.toml" "$cluster" 3 --wait >/dev/null || fail "the second submission failed"

"$MELPGEN" run "$work/study.toml" --out "$work/local" --jobs 2 >/dev/null 2>"$work/local.log"
total=$(answers "$work/local" | grep -c '"optimal",[0-9]*,true')
((before < total)) || fail "the cancellation came too late to leave anything undone"
diff <(answers "$work/local") <(answers "$cluster") || fail "the cluster's results differ from the local ones"
[[ -z $(comm -23 <(sort "$work/before.jsonl") <(sort "$cluster"/results*.jsonl)) ]] || fail "a finished solve was run again"
"$MELPGEN" report "$cluster" | grep "Optimal and verified: $total\." || fail "the report does not merge the shards"
echo "ok: $before results before the second submission, and then all $total, equal to a local run"

awk 'BEGIN { print "name,x,y"; for (i = 1; i <= 170; i++) print "P" i "," (i * i * 7919) % 1009 "," (i * i * i * 31) % 997 }' >"$work/points.csv"
problem=("$work/points.csv" -p 10)
sbatch --wait --array=1-4 --output="$work/search.%a.log" /dev/stdin "$MELPGEN" optimum "${problem[@]}" --state "$work/search" >/dev/null <<'TASK' || fail "a shard has failed"
#!/bin/sh
exec "$@" --threads 1 --shard "$SLURM_ARRAY_TASK_ID/4"
TASK
(($(cat "$work"/search.*.log | grep -c 'of 4 is finished') == 4)) || fail "not every shard has finished a share"
joined=$("$MELPGEN" optimum "${problem[@]}" --state "$work/search" --proof "$work/proof.gz" --json 2>/dev/null | jq -c '[.status, .envy]')
checked=$("$MELPGEN" check-proof "$work/proof.gz" "${problem[@]}" --json 2>/dev/null | jq -c '[.status, .envy]')
[[ $joined == "$checked" && $joined == '["optimal",'* ]] || fail "the shards give $joined, and the proof $checked"
echo "ok: four shards of one search give $joined, with a proof that checks"
