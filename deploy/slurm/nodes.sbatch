#!/usr/bin/env bash
# Lends a job's cores to a running cluster: one node for each task, until the job ends or is cancelled.
#
#   export OTGOF_SEEDS=head.example.org:4053 OTGOF_CERTS=$HOME/otgof-certs
#   sbatch --nodes=4 --cpus-per-task=32 --time=2:00:00 deploy/slurm/nodes.sbatch
#
#SBATCH --job-name=otgof
#SBATCH --output=otgof-%j.log
#SBATCH --time=1:00:00
#SBATCH --ntasks-per-node=1
#SBATCH --cpus-per-task=1
#SBATCH --mem-per-cpu=500M
# The nodes hand their work back before the time limit. A job that is preempted may start again.
#SBATCH --signal=TERM@30
#SBATCH --requeue
# Without this, SLURM ends the whole job when one of its machines fails.
#SBATCH --no-kill
set -euo pipefail

: "${OTGOF_SEEDS:?Set it to the HOST:PORT of a seed or coordinator.}"
: "${OTGOF_CERTS:?Set it to a folder with ca.pem and cluster.pfx that the compute nodes can read.}"
export OTGOF=${OTGOF:-otgof} OTGOF_THREADS=$SLURM_CPUS_PER_TASK

# One machine that fails does not end the others. The quoted command is expanded on each machine.
# shellcheck disable=SC2016
exec srun --cpus-per-task="$SLURM_CPUS_PER_TASK" --export=ALL --kill-on-bad-exit=0 --no-kill --wait=0 --label \
  sh -c 'exec "$OTGOF" node --host "$(hostname)${HOST_SUFFIX-}"'
