"""Figure 7: the large-N limit, its parts, and the exact curves that approach it."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from parlmodel import parsing
from parlmodel.model import Model
from parlmodel.plotting.canvas import FULL, INK, Colors, page
from parlmodel.plotting.curves import select
from parlmodel.study.analyses.limit import PARTS, large_parliament
from parlmodel.study.analyses.selection import TIE
from parlmodel.study.figures.parts import at, key, legend_above, name_thresholds
from parlmodel.thresholds.formulas import analytic_thresholds

_SHARES = np.linspace(0, 1, 401)
_SHARE = r"Share of independents, $f$"
_BOTH = "#A678D6"


def mechanism(
    exact: pd.DataFrame,
    model: dict[str, Any],
    example: dict[str, str],
    scenario: dict[str, str],
    colors: Colors,
) -> Figure:
    """For two curves, the limit by the parties that carry a law; below, the `exact` curves less the limit."""
    parts = {
        "efficiency": key("All laws", linewidth=2),
        "majority": key("Those with the majority only", color=colors["majority"]),
        "both": key("With both parties", color=_BOTH),
        "minority": key("With the minority only", color=colors["minority"]),
        "neither": key("With neither", color="0.55"),
    }
    figure = page(FULL, 3.7)
    axes = figure.subplots(2, 2, sharex=True, sharey="row", height_ratios=[1.7, 1])
    cells = (example, scenario)
    limits = [large_parliament(Model(**model), cell["p"], cell["q"], _SHARES) for cell in cells]
    idle = [part for part in PARTS.values() if not any(limit[part].abs().max() > TIE for limit in limits)]
    parts = {part: look for part, look in parts.items() if part not in idle}
    for (top, bottom), cell, limit, letters in zip(axes.T, cells, limits, ("ac", "bd"), strict=True):
        top.axhline(0, color="0.85", linewidth=0.5)
        for part, look in parts.items():
            top.plot(_SHARES, limit[part], color=look.get_color(), linewidth=look.get_linewidth())
        many = parsing.MAX_SEATS
        formulas = analytic_thresholds(many, cell["p"], cell["q"])
        name_thresholds(top, {name: place / many for name, place in formulas.items()}, 1)
        top.set(title=f"({letters[0]}) The limit at {at(**cell)}", xlim=(0, 1))
        top.margins(y=0.12)
        _approach(bottom, select(exact, **cell))
        bottom.set(title=f"({letters[1]}) Exact efficiency less the limit", xlabel=_SHARE)
    axes[0, 0].set_ylabel("Efficiency")
    axes[1, 0].set_ylabel("Difference")
    axes[1, 1].legend(loc="upper right", ncols=1 + (exact["seats"].nunique() > 4), labelspacing=0.2)
    legend_above(figure, list(parts.values()), columns=3)
    figure.align_ylabels()
    return figure


def _approach(ax: Axes, exact: pd.DataFrame) -> None:
    """The larger the parliament, the darker its line."""
    sizes = exact.groupby("seats")
    for strength, (seats, curve) in zip(np.linspace(1, 0.22, len(sizes))[::-1], sizes, strict=True):
        difference = curve["efficiency"] - curve["efficiency_limit"]
        ax.plot(curve["n_ind"] / seats, difference, color=INK, alpha=strength, label=f"$N = {seats}$")
