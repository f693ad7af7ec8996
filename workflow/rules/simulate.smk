rule compile_engine:
    """Compile once, while other cores draw the diagrams."""
    input:
        stamp=stamp("compile_engine"),
    output:
        compiled=f"{RESULTS}/raw/compiled",
    log:
        f"{LOGS}/compile_engine.log",
    priority: 2
    localrule: True
    conda:
        ENVIRONMENT
    script:
        "../scripts/compile_engine.py"


rule simulate:
    """Run one part of a study."""
    input:
        stamp=stamp("simulate"),
        compiled=rules.compile_engine.output.compiled,
    output:
        raw=f"{RESULTS}/raw/{{study}}/{{part}}.npz",
    log:
        f"{LOGS}/simulate/{{study}}-{{part}}.log",
    wildcard_constraints:
        **WILDCARDS,
    priority: 1
    conda:
        ENVIRONMENT
    resources:
        mem_mb=lambda wildcards: studies[wildcards.study].megabytes,
        runtime=lambda wildcards: studies.minutes(wildcards.study),
    params:
        study=lambda wildcards: studies.simulated(wildcards.study).arguments(),
        part=lambda wildcards: int(wildcards.part),
        parts=lambda wildcards: studies.parts(wildcards.study),
    script:
        "../scripts/simulate.py"


rule expected:
    """Take a study's exact means by quadrature, and the best cell of each curve."""
    input:
        stamp=stamp("expected"),
    output:
        means=f"{RESULTS}/expected{{suffix}}.csv",
        optima=report(
            f"{RESULTS}/exact-optima{{suffix}}.csv",
            caption="../report/exact-optima.rst",
            category="Tables",
        ),
    log:
        f"{LOGS}/expected{{suffix}}.log",
    wildcard_constraints:
        **WILDCARDS,
    localrule: True
    conda:
        ENVIRONMENT
    params:
        grid=lambda wildcards: studies[wildcards.suffix].grid(),
    script:
        "../scripts/expected.py"
