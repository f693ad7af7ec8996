"""Draw Figure S9."""

from parlmodel.study.figures.detection import bend
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(bend)

if __name__ == "__main__":
    jobs.run(main, snakemake)
