"""Draw Figure S4."""

from parlmodel.study.figures.robustness import shares
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(shares)

if __name__ == "__main__":
    jobs.run(main, snakemake)
