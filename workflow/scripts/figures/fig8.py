"""Draw Figure 8."""

from parlmodel.study.figures.best import best
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(best)

if __name__ == "__main__":
    jobs.run(main, snakemake)
