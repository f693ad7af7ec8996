"""Figure 8: the best quorum and number of independents, from exact means."""

from fractions import Fraction
from itertools import groupby

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import LogLocator, NullLocator

from parlmodel.plotting.canvas import FULL, INK, N_IND, SHARE, guide, page, tint
from parlmodel.plotting.curves import select
from parlmodel.study.analyses.selection import TIE, best_rows
from parlmodel.study.figures.parts import legend_above, of_quorum, quorum_keys
from parlmodel.thresholds.formulas import analytic_thresholds

_BEST_SHARE = "Best share (%)"
_BEST_NUMBER = r"Best $N_\mathrm{ind}$"


def best(
    exact: pd.DataFrame,
    optima: pd.DataFrame,
    searches: pd.DataFrame,
    peaks: pd.DataFrame,
    p: str,
    quorums: list[str],
) -> Figure:
    """The map over p and n_ind, the square-root law against `searches`, and how the `peaks` at one p move."""
    figure = page(FULL, 3.7)
    axes = figure.subplot_mosaic("ab;cd", height_ratios=[1.9, 1], width_ratios=[1.25, 1])
    _draw_map(axes["a"], exact, best_rows(optima, ["p"]), quorums)
    _draw_square_root_law(axes["b"], searches)

    for letter, varied, label in (("c", "radius", "Radius, $r$"), ("d", "seats", "Seats, $N$")):
        _draw_peaks(axes[letter], peaks[peaks["varied"] == varied], varied, quorums)
        title = f"({letter}) The peak at $p = {float(Fraction(p)):g}$, by the {varied}"
        axes[letter].set(title=title, xlabel=label, ylabel=_BEST_SHARE, ylim=(0, None))
    sizes = sorted(peaks.loc[peaks["varied"] == "seats", "seats"].unique())[::2]
    axes["d"].set_xscale("log")
    axes["d"].set_xticks(sizes, [str(seats) for seats in sizes])
    axes["d"].xaxis.set_minor_locator(NullLocator())
    legend_above(figure, quorum_keys([*exact["q"].unique(), *peaks["q"].unique()], quorums))
    figure.align_ylabels()
    return figure


def _draw_map(ax: Axes, exact: pd.DataFrame, overall: pd.DataFrame, quorums: list[str]) -> None:
    """A bar for each p, coloured by the best quorum at each n_ind, and grey where all do equally well."""
    worst = exact.groupby(["p", "n_ind"])["efficiency"].transform("min")
    winners = best_rows(exact.assign(worst=worst), ["p", "n_ind"])
    tints = {q: tint(of_quorum(q, quorums)["color"], 0.5) for q in quorums}
    colors = winners["q"].map(tints.get)
    decided = (winners["efficiency"] > winners["worst"] + TIE) | (exact["q"].nunique() == 1)
    winners = winners.assign(color=colors.where(decided, "0.9"))
    shares = np.sort(winners["p"].unique())
    height = 0.8 * np.diff(shares).min() if len(shares) > 1 else 0.04
    for share, row in winners.groupby("p"):
        step = np.diff(row["n_ind"]).min()
        for color, cells in groupby(row.itertuples(), lambda cell: cell.color):
            run = [cell.n_ind for cell in cells]
            ax.barh(share, len(run) * step, height, run[0] - step / 2, color=color, linewidth=0)
    for cell in overall.itertuples():
        look = of_quorum(cell.q, quorums, markersize=5.5, markeredgecolor=INK, markeredgewidth=0.6)
        ax.plot(cell.n_ind, cell.p, **look, clip_on=False, in_layout=False, zorder=4)
    ax.set(title="(a) The best quorum (bars) and best pair (points)", xlabel=N_IND, ylabel=SHARE)
    ax.set(xlim=(winners["n_ind"].min(), winners["n_ind"].max()), ylim=(0.5 - height, 1 + height))


def _draw_square_root_law(ax: Axes, searches: pd.DataFrame) -> None:
    for (p, rows), marker, shade in zip(searches.groupby("p"), "o^s", (INK, "0.4", "0.62"), strict=True):
        ax.plot("seats", "n_ind_by_law", data=rows, color=shade, label="_law")
        ax.plot("seats", "n_ind", marker, data=rows, color=shade, label=f"$p = {p:g}$")
    ax.set(title="(b) Any quorum: law (lines), search (points)", xlabel="Seats, $N$", ylabel=_BEST_NUMBER)
    ax.set(xscale="log", yscale="log")
    for axis, ticks in ((ax.xaxis, (1, 3)), (ax.yaxis, (1, 2, 3, 5))):
        axis.set_major_locator(LogLocator(subs=ticks))
        axis.set_major_formatter("{x:g}")
        axis.set_minor_locator(NullLocator())
    ax.legend(loc="upper left", handlelength=1)


def _draw_peaks(ax: Axes, peaks: pd.DataFrame, varied: str, quorums: list[str]) -> None:
    """The exact peak for each quorum, and formula B as a dashed line."""
    for q in peaks["q"].unique():
        line, look = select(peaks, q=q), of_quorum(q, quorums, markersize=4.5)
        formula = [analytic_thresholds(*cell)["B"] for cell in line[["seats", "p", "q"]].to_numpy()]
        ax.plot(line[varied], 100 * np.array(formula) / line["seats"], **guide(color=look["color"]))
        ax.plot(line[varied], 100 * line["n_ind"] / line["seats"], **look, linestyle="none", clip_on=False)
    ax.margins(y=0.15)
