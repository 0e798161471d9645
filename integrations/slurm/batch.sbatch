#!/usr/bin/env bash
# One shard of a batch for each task of a job array:
#
#   sbatch --array=1-50 batch.sbatch results "$TPTP/Problems" -t 60
#   refute report results
#
# The first argument is the folder for the results, and the others go to `refute batch`. Submit the
# same command to resume. To repeat only some tasks, set REFUTE_SHARDS to the size of the whole array.
#
#SBATCH --job-name=refute
#SBATCH --ntasks=1
#SBATCH --cpus-per-task=1
set -euo pipefail

results=${1:?the first argument is the folder for the results}
shift
shard=${SLURM_ARRAY_TASK_ID:?submit this with --array=1-N}
exec "${REFUTE:-refute}" batch "$@" \
    --out "$results/shard-$shard" \
    --shard "$shard/${REFUTE_SHARDS:-$SLURM_ARRAY_TASK_MAX}"
