# snakemake paper --profile profiles/slurm
executor: slurm
jobs: 64
local-cores: 2 # for the light rules, which stay on the machine that runs Snakemake
latency-wait: 60
# If your cluster needs them:
# default-resources:
#   slurm_account: my-account
#   slurm_partition: my-partition
