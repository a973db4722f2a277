#!/bin/bash
# The tasks of the array share one search. Each requests a trial, evaluates it and submits the result. Submit it from this folder.
#SBATCH --job-name=twinklega-trials
#SBATCH --array=1-8
#SBATCH --cpus-per-task=1
#SBATCH --time=00:30:00
#SBATCH --output=slurm-%A_%a.out

exec pwsh -NoProfile -NonInteractive -File ./Complete-Trial.ps1 "$@"
