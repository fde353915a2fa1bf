# The Slurm profile for Snakemake 8 and later, which needs snakemake-executor-plugin-cluster-generic.
# It takes the same environment variables as config.yaml.
executor: cluster-generic
cluster-generic-submit-cmd: >-
  mkdir -p work/logs && sbatch --parsable --job-name=coevo-{rule} --nodes=1 --ntasks=1
  --cpus-per-task={threads} --mem={resources.mem_mb} --time={resources.runtime}
  --output=work/logs/{rule}-%j.log
cluster-generic-status-cmd: status.sh
cluster-generic-cancel-cmd: cancel.sh
jobs: 100
local-cores: 1
retries: 3
rerun-incomplete: true
keep-going: true
latency-wait: 60
max-status-checks-per-second: 5
