#!/usr/bin/env bash
# cancel.sh JOB...: cancels jobs, each on the cluster that sbatch --parsable named in "id;cluster".
# Snakemake allows two seconds, so there is one call for each cluster.
set -u
declare -A ids
for job; do
    cluster=
    [[ $job != *\;* ]] || cluster=${job#*;}
    ids[";$cluster"]+=" ${job%%;*}"
done
status=0
for key in "${!ids[@]}"; do
    cluster=${key#;}
    read -ra jobs <<<"${ids[$key]}"
    scancel ${cluster:+"--clusters=$cluster"} "${jobs[@]}" || status=1
done
exit "$status"
