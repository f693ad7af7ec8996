"""Draw Figure S3."""

from parlmodel.study.figures.robustness import sizes
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(sizes)

if __name__ == "__main__":
    jobs.run(main, snakemake)
