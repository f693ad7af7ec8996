# Rebuild the figures and the manuscript from config. docs/interface.md lists the targets.

import runpy
from pathlib import Path

from snakemake.settings.types import DeploymentMethod
from snakemake.utils import min_version

min_version("9.27")

ROOT = Path(workflow.snakefile).absolute().parent
checkout = runpy.run_path(ROOT / "workflow" / "hooks" / "checkout.py")

# A workflow has one report and one `onsuccess`, so one that includes ours keeps its own.
IS_MAIN_WORKFLOW = Path(workflow.basedir).resolve() == ROOT.resolve()
if IS_MAIN_WORKFLOW:

    report: "workflow/report/workflow.rst"


# Conda's environments lack the package, and Snakemake hides PYTHONPATH from them.
if DeploymentMethod.CONDA in workflow.deployment_settings.deployment_method:
    shell.prefix(checkout["shell_prefix"]())


with checkout["its_package"]():

    include: "workflow/rules/settings.smk"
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
    include: "workflow/rules/closing.smk"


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
        bundle_to_hand_in,


rule original:
    input:
        rules.typeset_original.output,


rule chambers:
    input:
        expand(f"{FIGURES}/chambers/{{name}}.pdf", name=settings.chambers),
