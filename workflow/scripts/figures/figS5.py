"""Draw Figure S5."""

from parlmodel.study.figures.plane import quarter
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(quarter)

if __name__ == "__main__":
    jobs.run(main, snakemake)
