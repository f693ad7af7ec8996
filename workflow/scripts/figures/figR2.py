"""Draw Figure R2."""

from parlmodel.study.figures.saving import main_for
from parlmodel.study.figures.validation import readings
from parlmodel.study.records import jobs

main = main_for(readings)

if __name__ == "__main__":
    jobs.run(main, snakemake)
