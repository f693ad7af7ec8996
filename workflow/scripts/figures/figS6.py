"""Draw Figure S6."""

from parlmodel.study.figures.phases import theory
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(theory)

if __name__ == "__main__":
    jobs.run(main, snakemake)
