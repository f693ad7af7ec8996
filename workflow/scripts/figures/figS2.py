"""Draw Figure S2."""

from parlmodel.study.figures.plane import quadrants
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(quadrants)

if __name__ == "__main__":
    jobs.run(main, snakemake)
