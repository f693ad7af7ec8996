"""Draw Figure 2."""

from parlmodel.study.figures.diagrams import voting_rules
from parlmodel.study.figures.saving import main_for
from parlmodel.study.records import jobs

main = main_for(voting_rules)

if __name__ == "__main__":
    jobs.run(main, snakemake)
