#!/usr/bin/env bash
# Submits an experiment as a Slurm job array, one shard to a task. Submit it
# again after time-outs or cancellations: only what is missing is solved.
# ALLOW_COMMANDS=true lets the config run the commands that make its own models.
set -euo pipefail

if (($# < 3)) || [[ ! $3 =~ ^[1-9][0-9]*$ ]]; then
  echo "usage: $0 CONFIG OUT_FOLDER SHARDS [SBATCH_OPTION...]" >&2
  exit 2
fi
config=$1 out=$2 shards=$3
shift 3
melpgen=$(command -v "${MELPGEN:-melpgen}") || { echo "$0: melpgen is not on PATH; set MELPGEN" >&2; exit 2; }

# A mistake in the config should fail here, not in every task.
"$melpgen" run --dry-run --out="$out" -- "$config" >/dev/null
# The highest index of an array is one below MaxArraySize.
most=$(scontrol show config | awk '$1 == "MaxArraySize" { print $3 - 1 }') || most=
if [[ -n $most ]] && ((shards > most)); then
  echo "$0: this Slurm takes arrays of at most $most tasks (MaxArraySize); use that many shards or fewer" >&2
  exit 2
fi
mkdir -p -- "$out/slurm"

# The paths reach the task as arguments, so no shell reads them as code.
sbatch --job-name=melpgen --array="1-$shards" --output="${out//%/%%}/slurm/%A_%a.out" "$@" \
  /dev/stdin "$melpgen" "$config" "$out" "$shards" "${ALLOW_COMMANDS:-false}" <<'TASK'
#!/bin/sh
exec "$1" run --out="$3" --shard="$SLURM_ARRAY_TASK_ID/$4" --cores="${SLURM_CPUS_PER_TASK:-1}" --allow-commands="$5" -- "$2"
TASK
