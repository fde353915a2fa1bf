# A Slurm profile for Snakemake 7. Choose a partition and an account with the environment
# variables SBATCH_PARTITION and SBATCH_ACCOUNT, or add them to the command here.
cluster: >-
  mkdir -p work/logs && sbatch --parsable --job-name=coevo-{rule} --nodes=1 --ntasks=1
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
  --output=work/logs/{rule}-%j.log
cluster-status: status.sh
cluster-cancel: scancel
jobs: 100
local-cores: 1
restart-times: 3
rerun-incomplete: true
keep-going: true
latency-wait: 60
max-jobs-per-second: 5
max-status-checks-per-second: 5
