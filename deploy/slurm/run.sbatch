#!/usr/bin/env bash
# Runs a study on all machines of a job, and ends when it is done. After the time limit, submit it again to resume.
#
#   sbatch --nodes=4 --cpus-per-task=32 --time=2:00:00 deploy/slurm/run.sbatch study.toml --out out
#
#SBATCH --job-name=otgof
#SBATCH --output=otgof-%j.log
#SBATCH --time=1:00:00
#SBATCH --ntasks-per-node=1
#SBATCH --mem-per-cpu=500M
# A job that is preempted starts again, and a machine that fails does not end it.
#SBATCH --requeue
#SBATCH --open-mode=append
#SBATCH --no-kill
exec "${OTGOF:-otgof}" run "$@" --slurm
