#!/usr/bin/env bash
# Runs the two job arrays of examples/slurm on a one-node Slurm of its own, and checks their results. The argument "trials"
# leaves out the study.
# It needs root, pwsh on the path, the built module, and Debian's slurm-wlm, munge and iproute2.
set -euo pipefail

# New namespaces keep this Slurm off the network, and end every daemon when the script ends.
if [[ ${1:-} != --inside ]]; then
    exec unshare --net --uts --pid --fork --kill-child --mount-proc "$0" --inside "$@"
fi
hostname localhost
ip link set lo up
ip address add 127.0.0.2/8 dev lo

checkout=$(cd "$(dirname "$0")/../.." && pwd)
work=$(mktemp -d)
trap 'status=$?; ((status == 0)) || tail -n 20 "$work"/*.log "$work"/*.out; rm -rf "$work"' EXIT
chmod 755 "$work"

export SLURM_CONF=$work/slurm.conf
cat >"$SLURM_CONF" <<EOF
ClusterName=test
SlurmctldHost=localhost
SlurmUser=root
AuthInfo=socket=$work/munge.socket
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
MpiDefault=none
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
SlurmctldLogFile=$work/slurmctld.log
SlurmdLogFile=$work/slurmd.log
NodeName=localhost CPUs=$(nproc)
PartitionName=all Nodes=localhost Default=YES State=UP
EOF
mungekey --create --keyfile "$work/munge.key"
munged --key-file "$work/munge.key" --socket "$work/munge.socket" \
    --pid-file "$work/munged.pid" --log-file "$work/munged.log" --seed-file "$work/munged.seed"
slurmctld
slurmd
timeout 60 bash -c 'until [[ $(sinfo --noheader --format=%T) == idle ]]; do sleep 1; done'

cd "$checkout/examples/slurm"
sinfo --version
shell=(pwsh -NoProfile -NonInteractive)

TIMEFORMAT='%1R s on the clock'
echo 'The job array whose tasks share one search:'
time timeout 900 sbatch --wait --output="$work/trials-%a.out" trials.sbatch -Journal "$work/trials.jsonl"
"${shell[@]}" -File "$checkout/tests/Slurm/Assert-Trials.ps1" -Journal "$work/trials.jsonl"
if [[ ${2:-} == trials ]]; then
    exit
fi

echo 'The job array of a study:'
time timeout 900 sbatch --wait --output="$work/%a.out" study.sbatch -Directory "$work/results"
"${shell[@]}" -File ./Merge-Part.ps1 -Directory "$work/results"

TIMEFORMAT='%1R s on the clock, %1U + %1S s of CPU'
echo 'The same study in one shell, on one core:'
time "${shell[@]}" -File ./Measure-Part.ps1 -Part 0 -RunsPerPart 100 -Directory "$work/alone"
echo 'A part of one run, which is nearly all start-up:'
time "${shell[@]}" -File ./Measure-Part.ps1 -Part 0 -RunsPerPart 1 -Directory "$work/least"

LIVE=$work/live.csv "${shell[@]}" -Command 'Import-Module ../../TwinkleGa.psd1
    Measure-GaVariant WeldedBeam, PressureVessel -Variant SGA, TGA, Auto -Runs 100 -Seed 1 | Export-Csv $env:LIVE'
diff "$work/live.csv" "$work/results/summary.csv"
echo "The merged summary equals one machine's, byte for byte."
