#!/bin/bash
# Each task of the array makes ten runs of every variant. Submit it from this folder.
#SBATCH --job-name=twinklega
#SBATCH --array=0-9
#SBATCH --cpus-per-task=1
#SBATCH --time=00:30:00
#SBATCH --output=slurm-%A_%a.out

exec pwsh -NoProfile -NonInteractive -File ./Measure-Part.ps1 -Part "$SLURM_ARRAY_TASK_ID" -ThrottleLimit "$SLURM_CPUS_PER_TASK" "$@"
