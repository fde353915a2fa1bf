#!/usr/bin/env bash
# status.sh JOB: prints running, success or failed. Without it Snakemake would wait for ever for a
# job that was killed. JOB is what sbatch --parsable printed: "id", or "id;cluster".
set -u
job=${1%%;*} cluster=
[[ $1 != *\;* ]] || cluster=--clusters=${1#*;}

if ! state=$(squeue --noheader --states=all ${cluster:+"$cluster"} --jobs="$job" --format=%T 2>&1); then
    if [[ $state != *"Invalid job id"* ]]; then
        echo running # the controller is busy or restarting; ask again later
        exit
    fi
    state=
fi
# A named cluster gets a heading even so.
state=$(grep -v '^CLUSTER: ' <<<"$state")
# The queue forgets a job some minutes after its end; the accounts, where they are kept, do not.
[[ $state ]] || state=$(sacct --noheader --allocations --parsable2 ${cluster:+"$cluster"} \
    -j "$job" -o state 2>/dev/null)

case ${state##*$'\n'} in
COMPLETED) echo success ;;
"" | BOOT_FAIL | CANCELLED* | DEADLINE | FAILED | NODE_FAIL | OUT_OF_MEMORY | PREEMPTED | TIMEOUT)
    echo failed
    ;;
*) echo running ;;
esac
