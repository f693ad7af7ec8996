"""Draw Figure 6."""

from parlmodel.study.figures.quorums import compared
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(compared)

if __name__ == "__main__":
    jobs.run(main, snakemake)
