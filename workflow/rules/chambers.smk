rule chamber:
    """Scan one of the chambers in the config."""
    input:
        lambda wildcards: seats_file(wildcards.name),
    output:
        curves=f"{RESULTS}/chambers/{{name}}/curves.csv",
        summary=f"{RESULTS}/chambers/{{name}}/summary.csv",
        latex=f"{RESULTS}/chambers/{{name}}/summary.tex",
    log:
        f"{LOGS}/chamber/{{name}}.log",
    conda:
        ENVIRONMENT
    resources:
        mem_mb=800,
        runtime=10 + settings.legislatures * settings.acts // 10**6,
    params:
        job=lambda wildcards: plan.chamber(wildcards.name),
    shell:
        "run_script chamber.py {params.job:q} {input:q} {output:q} &> {log:q}"


rule plot_chamber:
    """Draw a chamber's curves beside its seats."""
    input:
        rules.style.output[0],
        lambda wildcards: seats_file(wildcards.name),
        rules.chamber.output.curves,
        rules.chamber.output.summary,
    output:
        f"{FIGURES}/chambers/{{name}}.{{format}}",
    log:
        f"{LOGS}/plot_chamber/{{name}}.{{format}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=800,
        runtime=5,
    params:
        job=lambda _: plan.job("plot_chamber", quick=settings.quick),
    shell:
        "run_script plot_chamber.py {params.job:q} {input:q} {output:q} &> {log:q}"
