"""Draw Figure 7."""

from parlmodel.study.figures.mechanism import mechanism
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(mechanism)

if __name__ == "__main__":
    jobs.run(main, snakemake)
