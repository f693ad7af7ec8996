"""Draw Figure S1."""

from parlmodel.study.figures.diagrams import initialisation
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(initialisation)

if __name__ == "__main__":
    jobs.run(main, snakemake)
