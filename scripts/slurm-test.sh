#!/usr/bin/env bash
# Runs a sweep through a private single-node Slurm on loopback, and compares it with a plain run.
# Needs root, and Debian's slurm-wlm and munge. It leaves the system's Slurm configuration alone.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
chmod 755 "$work"
daemons=()
finish() {
  status=$?
  [ $status = 0 ] || tail -n 20 "$work"/*.log "$work"/cluster*/.qkaf/*.log >&2 || true
  [ ${#daemons[@]} = 0 ] || kill "${daemons[@]}" 2> /dev/null || true
  wait
  rm -rf "$work"
}
trap finish EXIT
go build -o "$work/qkaf" ./cmd/qkaf
cd "$work"

host=$(hostname -s)
export SLURM_CONF=$work/slurm.conf
cat > slurm.conf <<CONF
ClusterName=qkaf
SlurmctldHost=$host(127.0.0.1)
SlurmctldPort=16817
SlurmdPort=16818
SlurmUser=root
AuthInfo=socket=$work/munge.socket
CommunicationParameters=NoInAddrAny,NoCtldInAddrAny
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SlurmdParameters=config_overrides
MailProg=/bin/true
StateSaveLocation=$work/state
SlurmdSpoolDir=$work/spool
SlurmctldPidFile=$work/slurmctld.pid
SlurmdPidFile=$work/slurmd.pid
NodeName=$host NodeAddr=127.0.0.1 CPUs=$(nproc)
PartitionName=test Nodes=$host Default=YES State=UP
CONF
mkdir state spool
(umask 077 && head -c 128 /dev/urandom > munge.key)

start() {
  "$@" > "$1.log" 2>&1 &
  daemons+=($!)
}
await() {
  for _ in $(seq 240); do
    if eval "$1"; then return; fi
    sleep 0.5
  done
  echo "Timed out waiting for: $1" >&2
  return 1
}
start munged --foreground --socket "$work/munge.socket" --key-file "$work/munge.key" --pid-file "$work/munged.pid" --seed-file "$work/munged.seed"
await '[ -S munge.socket ]'
start slurmctld -D
start slurmd -D
await 'sinfo -h -o %T 2> /dev/null | grep -qx idle'

folder="cluster's \$results 100%"
./qkaf sweep --param gamma --trials 6 --out "$folder" --slurm 4 -- --time=5
await '[ -z "$(squeue -h)" ]'
./qkaf sweep --param gamma --trials 6 --out plain --quiet
for table in summary.csv curves.csv bands.csv; do cmp "$folder/$table" "plain/$table"; done
echo "The sweep through $(sinfo --version) matches a plain run."
