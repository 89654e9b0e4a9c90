#!/usr/bin/env bash
# Runs a seed, a coordinator and some nodes on this machine until Ctrl+C. Started again on the same folder, it resumes.
#
#   deploy/local-cluster.sh [FOLDER]      holds the journal, the certificates and the logs; by default ./cluster
#
#   NODES=2  THREADS=cores/NODES  SEED_PORT=4053  COORDINATOR_PORT=4054  HTTP_PORT=8080  OTGOF=otgof
set -euo pipefail

if [[ $# -gt 1 || ${1-} == -* ]]; then
  sed -n '2,6s/^# \{0,1\}//p' "$0" >&2
  exit 2
fi

folder=${1:-cluster}
otgof=${OTGOF:-otgof}
nodes=${NODES:-2}
[[ $nodes =~ ^[1-9][0-9]*$ ]] || { echo "NODES must be a whole number of at least 1." >&2; exit 2; }
command -v "$otgof" >/dev/null || { echo "$otgof was not found. Install it, or set OTGOF to its path." >&2; exit 2; }
cores=$(getconf _NPROCESSORS_ONLN)
threads=${THREADS:-$((cores > nodes ? cores / nodes : 1))}
seed_port=${SEED_PORT:-4053}
coordinator_port=${COORDINATOR_PORT:-4054}
server=http://127.0.0.1:${HTTP_PORT:-8080}

# Every user of this machine can reach loopback, so the roles still use mutual TLS and the API a token.
umask 077
mkdir -p "$folder"
folder=$(cd "$folder" && pwd)
[[ -f $folder/certs/token ]] || "$otgof" certs "$folder/certs" >/dev/null

# Settings meant for another cluster must not leak into this one.
unset OTGOF_TOKEN OTGOF_CA OTGOF_PORT OTGOF_INSECURE
export OTGOF_HOST=127.0.0.1 OTGOF_CERTS=$folder/certs OTGOF_SERVER=$server
export OTGOF_SEEDS=127.0.0.1:$seed_port,127.0.0.1:$coordinator_port

names=()
pids=()

start() {
  names+=("$1")
  "$otgof" "${@:2}" >>"$folder/$1.log" 2>&1 &
  pids+=($!)
}

# The nodes go first, while there is a coordinator to take their work back.
stop() {
  trap '' INT TERM HUP
  for ((i = ${#pids[@]} - 1; i >= 0; i--)); do
    kill "${pids[i]}" 2>/dev/null || true
    wait "${pids[i]}" || true
  done
}

require_all_running() {
  for i in "${!pids[@]}"; do
    if ! kill -0 "${pids[i]}" 2>/dev/null; then
      echo "The ${names[i]} has stopped. The end of $folder/${names[i]}.log:" >&2
      tail -n 5 "$folder/${names[i]}.log" >&2
      exit 1
    fi
  done
}

trap stop EXIT
trap 'exit 130' INT TERM HUP

start seed seed --port "$seed_port"
start coordinator coordinator --port "$coordinator_port" --http "$server" --database "$folder/studies.db"
for ((node = 1; node <= nodes; node++)); do
  start "node-$node" node --threads "$threads"
done

until "$otgof" status >/dev/null 2>&1; do
  require_all_running
  sleep 1
done

require_all_running
cat <<END
The cluster is up. Ctrl+C stops it. The dashboard is at $server, and its token in $OTGOF_CERTS/token.
In another terminal:

  export OTGOF_SERVER=$server OTGOF_CERTS=$(printf %q "$OTGOF_CERTS")
  otgof submit studies/quickstart.toml --wait
END

while sleep 1; do
  require_all_running
done
