rule explorer:
    """Put the noise-free curves, and our variations of them, on one page."""
    input:
        stamp=stamp("explorer"),
        curves=rules.gather_low_noise.output.curves,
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
        grid=studies.low_noise.grid(),
        welfare=settings.welfare,
        efficiency=settings.efficiency,
        first_p=float(settings.figures.example.p),
        independents_colour=settings.colors.independents,
        quick=settings.quick,
    script:
        "../scripts/explorer.py"
