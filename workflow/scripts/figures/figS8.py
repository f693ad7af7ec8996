"""Draw Figure S8."""

from parlmodel.study.figures.detection import peak
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(peak)

if __name__ == "__main__":
    jobs.run(main, snakemake)
