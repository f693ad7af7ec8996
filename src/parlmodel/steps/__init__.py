"""The workflow's steps. Each takes a job's settings and paths, and knows nothing of Snakemake."""
