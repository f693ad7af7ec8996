# Snakemake applies this profile unasked. Flags on the command line override it.
__use_yte__: true
__definitions__:
  - from importlib.util import find_spec

cores: all
rerun-incomplete: true
show-failed-logs: true
scheduler: greedy # the jobs are alike, so solving for the best order only costs time
# A line for each job. The logger is installed with the package; without it, Snakemake prints all.
?if find_spec("snakemake_logger_plugin_parlmodel"):
  logger: parlmodel
