rule style:
    """Resolve the shared style once, so that no plot has to load seaborn."""
    output:
        f"{RESULTS}/style.json",
    log:
        f"{LOGS}/style.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=5,
    params:
        job=lambda _: plan.job("style"),
    shell:
        "run_script style.py {output:q} &> {log:q}"


rule plot:
    """Draw one figure of the catalogue."""
    input:
        style=rules.style.output[0],
        tables=lambda wildcards: plan.figure_inputs(wildcards.figure),
    output:
        report(
            f"{FIGURES}/{{figure}}.{{format}}",
            caption="../report/figure.rst",
            category="Figures",
        ),
    log:
        f"{LOGS}/plot/{{figure}}.{{format}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=800,
        runtime=5,
    params:
        job=lambda wildcards: plan.figure(wildcards.figure),
        caption=lambda wildcards: plan.catalogue[wildcards.figure].caption,
    shell:
        "run_script plot.py {params.job:q} {input.style:q} {output:q} &> {log:q}"
