REFERENCES = source("paper/references.bib")
TEXT = [
    source(path)
    for pattern in ("paper/*.tex", "paper/sections/*.tex")
    for path in sorted(ROOT.glob(pattern))
]


rule claims:
    """Judge each of the article's claims by the results."""
    input:
        plan.evidence_inputs(),
    output:
        report(
            f"{RESULTS}/claims.csv", caption="../report/claims.rst", category="Tables"
        ),
    log:
        f"{LOGS}/claims.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=plan.megabytes("grid"),
        runtime=10,
    params:
        job=lambda _: plan.on_evidence("claims"),
    shell:
        "run_script claims.py {params.job:q} {output:q} &> {log:q}"


rule macros:
    """Write every number and table that the text shows."""
    input:
        plan.evidence_inputs(),
        claims=rules.claims.output[0],
    output:
        latex=f"{RESULTS}/manuscript/values.tex",
        html=report(
            f"{RESULTS}/manuscript/tables.html",
            caption="../report/tables.rst",
            category="Tables",
        ),
    log:
        f"{LOGS}/macros.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=plan.megabytes("grid"),
        runtime=10,
    params:
        job=lambda _: plan.on_evidence("macros", figures=FIGURES),
    shell:
        "run_script macros.py {params.job:q} {input.claims:q} {output:q} &> {log:q}"


rule typeset:
    """Compile the manuscript with latexmk."""
    input:
        TEXT,
        REFERENCES,
        rules.macros.output.latex,
        FIGURE_FILES,
    output:
        pdf=f"{PAPER}/paper.pdf",
        bbl=f"{RESULTS}/manuscript/paper.bbl",
    log:
        f"{LOGS}/typeset.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=10,
    params:
        job=lambda _: plan.job("typeset"),
        tex_log=f"{LOGS}/paper.tex.log",
    shell:
        "run_script typeset.py {output:q} {params.tex_log:q} {input:q} &> {log:q}"


rule bundle:
    """Pack the manuscript so that it compiles anywhere."""
    input:
        rules.typeset.input,
        rules.typeset.output.bbl,
    output:
        f"{PAPER}/arxiv.tar.gz",
    log:
        f"{LOGS}/bundle.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=200,
        runtime=5,
    params:
        job=lambda _: plan.job("bundle"),
    shell:
        "run_script bundle.py {output:q} {input:q} &> {log:q}"


rule typeset_original:
    """Compile the article's own source with our figures, and list the citations that stay open."""
    input:
        lambda _: original_source(),
        REFERENCES,
        [f"{FIGURES}/{figure}.pdf" for figure in ARTICLE_FIGURES],
    output:
        pdf=f"{PAPER}/original.pdf",
        citations=f"{RESULTS}/original/unresolved-citations.txt",
    log:
        f"{LOGS}/typeset_original.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=500,
        runtime=10,
    params:
        job=lambda _: plan.job("typeset_original"),
        tex_log=f"{LOGS}/original.tex.log",
    shell:
        "run_script typeset_original.py {output:q} {params.tex_log:q} {input:q} 2>&1 | tee {log:q}"


rule provenance:
    """Record the config, seed, versions and commit."""
    output:
        report(
            f"{RESULTS}/provenance.json",
            caption="../report/provenance.rst",
            category="Provenance",
        ),
    log:
        f"{LOGS}/provenance.log",
    localrule: True
    conda:
        ENVIRONMENT
    resources:
        mem_mb=200,
        runtime=5,
    params:
        job=lambda _: plan.job(
            "provenance", config=plan.config(), commit=revision(ROOT)
        ),
    shell:
        "run_script provenance.py {params.job:q} {output:q} &> {log:q}"
