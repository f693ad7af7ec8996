"""Build the explorer from the run's noise-free curves."""

import json
from pathlib import Path
from typing import Any

from matplotlib.rcsetup import validate_cycler

from parlmodel.aliases import Welfare
from parlmodel.files import atomic
from parlmodel.files.results import read_table
from parlmodel.model import Model
from parlmodel.study.explorer.charts import specifications
from parlmodel.study.explorer.data import page_data
from parlmodel.study.explorer.page import page
from parlmodel.study.records import jobs


def main(
    curves: str,
    style: str,
    template: str,
    stylesheet: str,
    behaviour: str,
    licences: str,
    html: str,
    *,
    model: dict[str, Any],
    welfare: Welfare,
    p: float,
    independents_colour: str,
    quick: bool,
) -> None:
    data = page_data(Model(**model), read_table(curves))
    cycle = validate_cycler(json.loads(Path(style).read_text())["axes.prop_cycle"])
    colours = {quorum["q"]: look["color"] for quorum, look in zip(data["quorums"], cycle(), strict=False)}
    charts = specifications(data["seats"], colours, independents_colour)
    distances = [abs(share["p"] - p) for share in data["shares"]]
    text = page(
        template,
        stylesheet,
        behaviour,
        {"data": data, "charts": charts, "colours": colours},
        model=model,
        readings=model | {"welfare": welfare},
        shares=data["shares"],
        first_share=distances.index(min(distances)),
        places=len(data["n_ind"]),
        quorums=colours,
        independents_colour=independents_colour,
        table=curves,
        licences=Path(licences).read_text("utf-8"),
        quick=quick,
    )
    atomic.write(html, text)


if __name__ == "__main__":
    jobs.run(main, snakemake)
