rule compile_engine:
    """Compile once, while other cores draw the diagrams."""
    output:
        touch(f"{RESULTS}/raw/compiled"),
    log:
        f"{LOGS}/compile_engine.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=800,
        runtime=10,
    params:
        job=lambda _: plan.job("compile_engine"),
    shell:
        "run_script compile_engine.py &> {log:q}"


rule simulate:
    """Run one part of a study."""
    input:
        # Not ancient(): Snakemake then overlooks changed params here whenever that rule reruns.
        rules.compile_engine.output,
    output:
        f"{RESULTS}/raw/{{study}}/{{part}}.npz",
    log:
        f"{LOGS}/simulate/{{study}}-{{part}}.log",
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda wildcards: plan.megabytes(wildcards.study),
        runtime=lambda wildcards: plan.minutes(wildcards.study),
    params:
        job=lambda wildcards: plan.simulation(wildcards.study),
    shell:
        "run_script simulate.py {params.job:q} {wildcards.part} {output:q} &> {log:q}"


rule expected:
    """Take a study's exact means by quadrature."""
    output:
        f"{RESULTS}/expected{{suffix}}.csv",
    log:
        f"{LOGS}/expected{{suffix}}.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda wildcards: plan.megabytes(plan.suffixes[wildcards.suffix]),
        runtime=30,
    params:
        job=lambda wildcards: plan.quadrature(wildcards.suffix),
    shell:
        "run_script expected.py {params.job:q} {output:q} &> {log:q}"
