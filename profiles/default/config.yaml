# Snakemake applies this profile unasked. Flags on the command line override it.
cores: all
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy # the jobs are alike, so solving for the best order only costs time
