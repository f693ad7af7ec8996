"""Draw Figure 1."""

from parlmodel.study.figures.plane import parliament
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(parliament)

if __name__ == "__main__":
    jobs.run(main, snakemake)
