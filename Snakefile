# Rebuild the figures and the manuscript from config. docs/interface.md lists the targets.

import sys
from pathlib import Path

from snakemake.utils import min_version

min_version("9.27")

ROOT = Path(workflow.basedir)
sys.path[:0] = [str(ROOT / "src"), str(ROOT / "workflow")]

from hooks import bytecode

bytecode.check_by_contents(ROOT / "src")  # before anything is imported from there

from hooks import interpreter, progress, staleness


configfile: ROOT / "config" / "config.yaml"


report: "workflow/report/workflow.rst"


include: "workflow/rules/common.smk"
include: "workflow/rules/simulate.smk"
include: "workflow/rules/aggregate.smk"
include: "workflow/rules/thresholds.smk"
include: "workflow/rules/claims.smk"
include: "workflow/rules/plot.smk"
include: "workflow/rules/paper.smk"
include: "workflow/rules/publish.smk"
include: "workflow/rules/explorer.smk"
include: "workflow/rules/chambers.smk"


interpreter.run_scripts_with(ROOT / "src")
staleness.decide_by_records(workflow)
progress.show_progress(workflow, rules.typeset.output.pdf)


rule paper:
    default_target: True
    input:
        rules.typeset.output.pdf,
        rules.provenance.output.provenance,


rule figures:
    input:
        FIGURE_FILES,
        rules.provenance.output.provenance,


rule arxiv:
    input:
        rules.bundle.output.archive,


rule original:
    input:
        rules.typeset_original.output,


rule chambers:
    input:
        expand(f"{FIGURES}/chambers/{{name}}.pdf", name=settings.chambers),
