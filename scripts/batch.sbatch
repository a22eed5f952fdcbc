#!/bin/sh
# Runs one shard of `ampo batch` in each task of a Slurm job array; see docs/cluster.md.
#
#     sbatch --array=1-16 scripts/batch.sbatch terminate problems --out results
#
#SBATCH --job-name=ampo
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --output=ampo-%A-%a.log
set -eu

count=${SLURM_ARRAY_TASK_COUNT:?submit this script with sbatch}
if [ $((SLURM_ARRAY_TASK_MAX - SLURM_ARRAY_TASK_MIN + 1)) -ne "$count" ]; then
    echo "error: the array must be a range without gaps, such as --array=1-16" >&2
    exit 2
fi
index=$((SLURM_ARRAY_TASK_ID - SLURM_ARRAY_TASK_MIN + 1))

exec ampo batch --shard "$index/$count" --jobs 1 "$@"
