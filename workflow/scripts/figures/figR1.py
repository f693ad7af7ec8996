"""Draw Figure R1."""

from parlmodel.study.figures.saving import main_for
from parlmodel.study.figures.validation import residuals
from parlmodel.study.records import jobs

main = main_for(residuals)

if __name__ == "__main__":
    jobs.run(main, snakemake)
