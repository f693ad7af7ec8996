# Rebuild the figures and the manuscript from config. docs/interface.md lists the targets.

import sys
from pathlib import Path

from snakemake.utils import min_version

min_version("9.27")

ROOT = Path(workflow.basedir)
sys.path.insert(0, str(ROOT / "src"))


include: "workflow/rules/common.smk"


configfile: DEFAULTS


report: "workflow/report/workflow.rst"


include: "workflow/rules/simulate.smk"
include: "workflow/rules/aggregate.smk"
include: "workflow/rules/thresholds.smk"
include: "workflow/rules/plot.smk"
include: "workflow/rules/paper.smk"
include: "workflow/rules/chambers.smk"


rule paper:
    default_target: True
    input:
        f"{PAPER}/paper.pdf",
        f"{RESULTS}/provenance.json",


rule figures:
    input:
        FIGURE_FILES,
        f"{RESULTS}/provenance.json",


rule arxiv:
    input:
        f"{PAPER}/arxiv.tar.gz",


rule original:
    input:
        f"{PAPER}/original.pdf",


rule chambers:
    input:
        expand(f"{FIGURES}/chambers/{{name}}.pdf", name=settings.chambers),
