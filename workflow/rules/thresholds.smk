rule detect_thresholds:
    """Find A to D, and the optimum, on each curve of a study."""
    input:
        f"{RESULTS}/curves{{suffix}}.csv",
    output:
        report(
            f"{RESULTS}/thresholds{{suffix}}.csv",
            caption="../report/thresholds.rst",
            category="Tables",
        ),
        report(
            f"{RESULTS}/optima{{suffix}}.csv",
            caption="../report/optima.rst",
            category="Tables",
        ),
    log:
        f"{LOGS}/detect_thresholds{{suffix}}.log",
    priority: 1
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda wildcards: plan.megabytes(plan.suffixes[wildcards.suffix]),
        runtime=30,
    params:
        job=lambda _: plan.detection(),
    shell:
        "run_script detect_thresholds.py {params.job:q} {input:q} {output:q} &> {log:q}"
