rule aggregate:
    """Check a study's raw files and gather them into curves."""
    input:
        stamp=stamp("aggregate"),
        raw=lambda wildcards: in_results(studies.raw(wildcards.suffix)),
    output:
        curves=report(
            f"{RESULTS}/curves{{suffix}}.csv",
            caption="../report/curves.rst",
            category=category_if_current("Tables"),
        ),
    log:
        f"{LOGS}/aggregate{{suffix}}.log",
    wildcard_constraints:
        **WILDCARDS,
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    params:
        study=lambda wildcards: studies[wildcards.suffix].arguments(),
    script:
        "../scripts/aggregate.py"
