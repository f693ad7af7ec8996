"""Draw Figure 5."""

from parlmodel.study.figures.phases import scenario
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(scenario)

if __name__ == "__main__":
    jobs.run(main, snakemake)
