#!/usr/bin/env bash
# One shard of a batch for each task of a job array:
#
#   sbatch --array=1-50 batch.sbatch results "$TPTP/Problems" -t 60
#   refute report results
#
# The first argument is the folder for the results, and the others go to `refute batch`. Submit the
# same command to resume, with the whole array or with some of its tasks. The number of shards is
# REFUTE_SHARDS, or else what the folder was started with, or else the size of the array.
#
#SBATCH --job-name=refute
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
set -euo pipefail
shopt -s nullglob

refuse() {
    echo "error: $*" >&2
    exit 2
}

results=${1:?the first argument is the folder for the results}
shift
task=${SLURM_ARRAY_TASK_ID:?submit this with --array=1-N}
first=${SLURM_ARRAY_TASK_MIN:-1}
last=${SLURM_ARRAY_TASK_MAX:-$task}

# Slurm describes only this submission, which may be a part of the first one.
shards=${REFUTE_SHARDS:-$(
    sed -n 's/^ *"count": \([0-9]*\).*/\1/p' "$results"/shard-*/batch.json /dev/null | sort -n | tail -n 1
)}
if [[ -z $shards ]]; then
    shards=$((last - first + 1))
    ((first <= 1 && ${SLURM_ARRAY_TASK_COUNT:-$shards} == shards)) ||
        refuse "this is a part of an array, and $results has no shard yet; set REFUTE_SHARDS to the size of the whole"
fi
[[ $shards =~ ^[1-9][0-9]*$ ]] || refuse "REFUTE_SHARDS is '$shards', and not a positive number"
((task <= shards)) || refuse "task $task is beyond the $shards shards of $results"

# Task 0 takes the last shard, so every other task has its own number, wherever the array starts.
if ((task == 0 && last == shards)); then
    echo "Task $last runs the last shard, so task 0 has none."
    exit
fi
shard=$((task == 0 ? shards : task))
exec "${REFUTE:-refute}" batch "$@" --out "$results/shard-$shard" --shard "$shard/$shards"
