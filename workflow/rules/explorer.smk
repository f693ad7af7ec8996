rule explorer:
    """Put the noise-free curves on one page that a reader can move through."""
    input:
        curves=rules.gather_smooth.output.curves,
        style=rules.style.output.style,
        template=os.path.relpath(ROOT / "workflow" / "explorer" / "page.html"),
        stylesheet=os.path.relpath(ROOT / "workflow" / "explorer" / "page.css"),
        behaviour=os.path.relpath(ROOT / "workflow" / "explorer" / "page.js"),
    output:
        html=f"{PAPER}/explorer.html",
    log:
        f"{LOGS}/explorer.log",
    localrule: True
    conda:
        ENVIRONMENT
    params:
        model=asdict(settings.model),
        welfare=settings.welfare,
        p=float(settings.figures.example.p),
        independents_colour=settings.colors.independents,
        quick=settings.quick,
    script:
        "../scripts/explorer.py"
