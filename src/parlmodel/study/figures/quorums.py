"""Figure 6: the quorums compared."""

from fractions import Fraction
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from parlmodel.aliases import Efficiency, Welfare
from parlmodel.plotting.canvas import FULL, N_IND, SHARE, page
from parlmodel.plotting.curves import metrics, points, select
from parlmodel.study.figures.parts import (
    as_plotted,
    hollow,
    legend_above,
    of_quorum,
    quorum_keys,
    simulated_and_exact,
)
from parlmodel.thresholds.formulas import analytic_thresholds


def compared(
    curves: pd.DataFrame,
    exact: pd.DataFrame,
    thresholds: pd.DataFrame,
    optima: pd.DataFrame,
    p: str,
    welfare: Welfare,
    efficiency: Efficiency,
    quorums: list[str],
) -> Figure:
    """The metrics at one p; threshold B for all p; and the metrics at the `optima`."""
    curves, exact = as_plotted(curves, exact, efficiency, welfare)
    figure = page(FULL, 4.7)
    left, right = figure.subfigures(1, 2, squeeze=False, width_ratios=[1.25, 1])[0]
    curve_axes = left.subplots(3, sharex=True)
    peaks_ax, *at_peak_axes = right.subplots(4, sharex=True, height_ratios=[2.1, 1, 1, 1])

    seats = int(curves["seats"].iloc[0])
    shown = list(optima["q"].unique())
    optima = optima.sort_values("p")
    for q in shown:
        look = of_quorum(q, quorums, markersize=4.5)
        for ax, metric in zip(curve_axes, metrics(welfare), strict=True):
            simulated_and_exact(ax, select(curves, p, q), select(exact, p, q), metric, look["color"])
        _draw_threshold_b(peaks_ax, select(thresholds[thresholds["threshold"] == "B"], q=q), seats, q, look)
        for ax, metric in zip(at_peak_axes, metrics(welfare), strict=True):
            _draw_metric_at_peak(ax, select(optima, q=q), metric, look)

    curve_axes[0].set_title(f"(a) At $p = {float(Fraction(p)):g}$: simulated (pale) and exact")
    curve_axes[-1].set_xlabel(N_IND)
    peaks_ax.set(title="(b) $B$: formula (lines), detected (points)", ylabel=N_IND, ylim=(0, None))
    at_peak_axes[0].set_title(f"(c) At the {'exact' if 'efficiency' in exact else 'simulated'} peak")
    at_peak_axes[-1].set_xlabel(SHARE)
    legend_above(figure, quorum_keys(shown, quorums))
    left.align_ylabels()
    right.align_ylabels()
    return figure


def _draw_threshold_b(ax: Axes, found: pd.DataFrame, seats: int, q: str, look: dict[str, Any]) -> None:
    """Hollow markers are peaks found where the formula has none."""
    shares = np.linspace(0.5, 1, 201)
    formula = np.array([analytic_thresholds(seats, share, q)["B"] for share in shares])
    ax.plot(shares, np.where(formula >= 0, formula, np.nan), color=look["color"])
    predicted = found["analytic"] > 0
    points(ax, found[predicted], "p", look, upright=True)
    points(ax, found[~predicted], "p", hollow(look), upright=True)


def _draw_metric_at_peak(ax: Axes, best: pd.DataFrame, metric: str, look: dict[str, Any]) -> None:
    """Hollow markers are the highest cells of curves whose formula B is negative."""
    has_b = np.array([analytic_thresholds(*cell)["B"] > 0 for cell in best[["seats", "p", "q"]].to_numpy()])
    ax.plot("p", metric, data=best[has_b], **look)
    ax.plot("p", metric, data=best[~has_b], **hollow(look), linestyle="none")
    ax.set_ylabel(metric.partition("_")[0].title())
    ax.margins(y=0.12)
