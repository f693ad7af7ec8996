"""Build the explorer from the run's noise-free curves, and from exact curves of our variations."""

import json
from pathlib import Path
from typing import Any

from parlmodel.study.records import jobs

from matplotlib.rcsetup import validate_cycler

from parlmodel.aliases import Efficiency, Welfare
from parlmodel.files import atomic
from parlmodel.files.results import read_table
from parlmodel.model import Model
from parlmodel.study.explorer.charts import specifications
from parlmodel.study.explorer.choices import CITIZENS_QUORUMS, LEVELS, affords_pairs
from parlmodel.study.explorer.data import LEAST_ACCEPTANCE, page_data
from parlmodel.study.explorer.page import page


def main(
    curves: str,
    style: str,
    template: str,
    stylesheet: str,
    behaviour: str,
    licences: str,
    html: str,
    *,
    grid: dict[str, Any],
    welfare: Welfare,
    efficiency: Efficiency,
    first_p: float,
    independents_colour: str,
    quick: bool,
) -> None:
    model = grid["model"]
    pairs = not quick and affords_pairs(model["seats"], len(grid["p"]) * len(grid["q"]))
    data = page_data(Model(**model), grid["p"], grid["q"], read_table(curves), pairs=pairs)
    cycle = validate_cycler(json.loads(Path(style).read_text())["axes.prop_cycle"])
    colours = {q: look["color"] for q, look in zip(grid["q"], cycle(), strict=False)}
    charts = specifications(data["seats"], colours, independents_colour)
    distances = [abs(float(share["p"]) - first_p) for share in data["shares"]]
    text = page(
        template,
        stylesheet,
        behaviour,
        {"data": data, "charts": charts, "colours": colours},
        model=model,
        readings=model | {"welfare": welfare, "efficiency": efficiency},
        shares=len(data["shares"]),
        first_share=distances.index(min(distances)),
        points=len(data["n_ind"]),
        quorums=colours,
        levels=LEVELS,
        citizens_quorums={q: q for q in CITIZENS_QUORUMS},
        pairs=pairs,
        least_acceptance=LEAST_ACCEPTANCE,
        independents_colour=independents_colour,
        table=curves,
        licences=Path(licences).read_text("utf-8"),
        quick=quick,
    )
    atomic.write(html, text)


if __name__ == "__main__":
    jobs.run(main, snakemake)
