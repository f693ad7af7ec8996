"""Draw Figure 3."""

from parlmodel.study.figures.diagrams import overview
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(overview)

if __name__ == "__main__":
    jobs.run(main, snakemake)
