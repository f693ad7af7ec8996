rule aggregate:
    """Check a study's raw files and gather them into curves."""
    input:
        lambda wildcards: plan.raw(wildcards.suffix),
    output:
        report(
            f"{RESULTS}/curves{{suffix}}.csv",
            caption="../report/curves.rst",
            category="Tables",
        ),
    log:
        f"{LOGS}/aggregate{{suffix}}.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda wildcards: plan.megabytes(plan.suffixes[wildcards.suffix]),
        runtime=10,
    params:
        job=lambda wildcards: plan.aggregation(wildcards.suffix),
    shell:
        "run_script aggregate.py {params.job:q} {output:q} {input:q} &> {log:q}"
