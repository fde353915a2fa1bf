# The Slurm profile for Snakemake 7; later ones read config.v8+.yaml. Choose a partition, an account
# and a cluster with SBATCH_PARTITION, SBATCH_ACCOUNT and SBATCH_CLUSTERS in the environment.
cluster: >-
  mkdir -p work/logs && sbatch --parsable --job-name=coevo-{rule} --nodes=1 --ntasks=1
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
  --output=work/logs/{rule}-%j.log
cluster-status: status.sh
cluster-cancel: cancel.sh
jobs: 100
local-cores: 1
restart-times: 3
rerun-incomplete: true
keep-going: true
latency-wait: 60
max-jobs-per-second: 5
max-status-checks-per-second: 5
