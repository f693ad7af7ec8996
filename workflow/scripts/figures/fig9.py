"""Draw Figure 9."""

from parlmodel.study.figures.saving import main_for
from parlmodel.study.figures.verdicts import verdicts
from parlmodel.study.records import jobs

main = main_for(verdicts)

if __name__ == "__main__":
    jobs.run(main, snakemake)
