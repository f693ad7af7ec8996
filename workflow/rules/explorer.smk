rule explorer:
    """Put the noise-free curves on one page that a reader can move through."""
    input:
        stamp=stamp("explorer"),
        curves=rules.gather_smooth.output.curves,
        style=rules.style.output.style,
        template=checkout_file("workflow/explorer/page.html"),
        stylesheet=checkout_file("workflow/explorer/page.css"),
        behaviour=checkout_file("workflow/explorer/page.js"),
        licences=checkout_file("workflow/explorer/licences.txt"),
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
