"""Figures 10 and 11, which the article lacks: lenient and erring citizens, and a second chamber by lot."""

from fractions import Fraction
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import NullLocator

from parlmodel.plotting.canvas import FULL, INK, N_IND, SHARE, guide, page
from parlmodel.study.analyses.variations import CITIZENS, ERROR
from parlmodel.study.figures.parts import key, legend_above

_SHOWN_LENIENCIES = (-0.3, 0, 0.1, 0.2, 0.3)
_LOT, _GREY = "#00796B", "0.55"
_DASHED = (0, (3, 1.5))
_DESIGNS: dict[str, dict[str, Any]] = {
    "second": {"color": _LOT, "linewidth": 1.4},
    "tuned": {"color": INK, "linewidth": 1},
    "fixed": {"color": "#C8401E", "linewidth": 0.8},
}


def citizens(curves: pd.DataFrame) -> Figure:
    """Efficiency under leniency, three places on those curves, and the best under each kind of error."""
    figure = page(FULL, 2.35)
    along, turning, erring = figure.subplots(1, 3, sharey=True)
    lenient = curves[curves["varied"] == "leniency"]
    _lenient_curves(along, lenient)
    _where_the_best_lies(turning, lenient)
    for varied, label, dashes in (("private_error", "Private", "-"), ("shared_error", "Shared", _DASHED)):
        best = curves[curves["varied"] == varied].groupby("value")["efficiency"].max()
        erring.plot(best, color=INK, linestyle=dashes, label=label)
    erring.set(title="(c) The best, if they err", xlabel="Standard deviation of the error")
    erring.legend(loc="upper left")
    along.set_ylabel("Efficiency")
    return figure


def _lenient_curves(ax: Axes, lenient: pd.DataFrame) -> None:
    shades = matplotlib.colormaps["viridis"](np.linspace(0.85, 0.2, len(_SHOWN_LENIENCIES)))
    for leniency, shade in zip(_SHOWN_LENIENCIES, shades, strict=True):
        curve = lenient[np.isclose(lenient["value"], leniency)]
        look = {"color": shade} if leniency else {"color": INK, "linewidth": 1.5}
        ax.plot("n_ind", "efficiency", data=curve, label=f"{curve['backers'].iloc[0]:.2f}", **look)
    ax.legend(loc="upper left", reverse=True, handlelength=1.1, labelspacing=0.15, borderaxespad=0.1)
    ax.set(title="(a) By the share of backers, $t_0$", xlabel=N_IND)


def _where_the_best_lies(ax: Axes, lenient: pd.DataFrame) -> None:
    by_backers = lenient.groupby("backers")
    ax.plot(by_backers["efficiency"].max(), color="0.82", linewidth=3.5, label="The best")
    at_b = by_backers[["n_ind", "efficiency", "formula_b"]].apply(_at_formula_b)
    ax.plot(at_b, color=INK, label="At $B$")
    ax.plot(by_backers["efficiency"].last(), color=_LOT, label="All by lot")
    ax.axvline(1 / 4, **guide(linestyle=":", ymax=0.62))
    ax.legend(loc="upper left", handlelength=1.1, labelspacing=0.15, borderaxespad=0.1)
    ax.set(title="(b) Where the best lies", xlabel="Share of backers, $t_0$")


def _at_formula_b(curve: pd.DataFrame) -> float:
    """Efficiency at the curve's formula B; missing where that is not on the curve."""
    b = curve["formula_b"].iloc[0]
    return float(np.interp(b, curve["n_ind"], curve["efficiency"], left=np.nan, right=np.nan))


def second_chamber(designs: pd.DataFrame, p: str) -> Figure:
    """A second chamber against seats by lot in the first, over p and over that chamber's size and quorum."""
    figure = page(FULL, 2.55)
    over_p, over_size, over_quorum = figure.subplots(1, 3, sharey=True)
    for error, rows in designs.groupby("shared_error"):
        dashes = _DASHED if error else "-"
        lines = dict(list(rows.groupby(["varied", "design"])))
        for design, look in _DESIGNS.items():
            over_p.plot("value", "efficiency", data=lines["p", design], linestyle=dashes, **look)
        mixed = np.interp(float(Fraction(p)), lines["p", "tuned"]["p"], lines["p", "tuned"]["efficiency"])
        for ax, varied in ((over_size, "citizens"), (over_quorum, "citizens_quorum")):
            ax.plot(
                "value", "efficiency", data=lines[varied, "second"], linestyle=dashes, **_DESIGNS["second"]
            )
            ax.axhline(mixed, linestyle=dashes, **_DESIGNS["tuned"])
    at_p = f"$p = {float(Fraction(p)):g}$"
    over_p.set(title=f"(a) {CITIZENS} citizens, quorum 1/4", xlabel=SHARE, ylabel="Efficiency")
    over_size.set(title=f"(b) {at_p}, quorum 1/4", xlabel="Citizens", xscale="log")
    over_size.set_xticks([10, 100, 1000], ["10", "100", "1000"])
    over_size.xaxis.set_minor_locator(NullLocator())
    over_quorum.set(title=f"(c) {at_p}, {CITIZENS} citizens", xlabel="Their quorum")
    over_quorum.set_xticks([0, 0.25, 0.5], ["0", "1/4", "1/2"])
    keys = [
        key("Second chamber", **_DESIGNS["second"]),
        key("Mixed, best for each $p$", **_DESIGNS["tuned"]),
        key(f"Mixed, as for {at_p}", **_DESIGNS["fixed"]),
        key(f"Shared error of {ERROR:g}", color=_GREY, linestyle=_DASHED),
    ]
    legend_above(figure, keys)
    return figure
