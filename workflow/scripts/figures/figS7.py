"""Draw Figure S7."""

from parlmodel.study.figures.detection import slope_break
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(slope_break)

if __name__ == "__main__":
    jobs.run(main, snakemake)
