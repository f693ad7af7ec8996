"""Figures 4, 5 and S6: the phases."""

from fractions import Fraction
from typing import Any

import matplotlib
import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from parlmodel.aliases import Efficiency, PassRule, Welfare
from parlmodel.model import Model
from parlmodel.plotting.canvas import FULL, GROUPS, INK, N_IND, NARROW, SHARE, Colors, guide, ink_on, page
from parlmodel.plotting.curves import points, select
from parlmodel.study.figures.parts import as_plotted, hollow, key, legend_above, simulated_and_exact
from parlmodel.thresholds.formulas import PHASES, THRESHOLDS, analytic_thresholds, phase_spans, seat_shares

_NARROWEST_LABEL = 0.035  # of an axis
_DASHES = {"A": "-", "B": (0, (5, 1.5)), "C": (0, (5, 1.5, 1, 1.5)), "D": (0, (1, 1.2))}
_MARKERS: dict[str, dict[str, Any]] = {
    "A": {"color": INK, "marker": "o", "markersize": 3.8},
    "B": hollow({"color": INK, "marker": "s", "markersize": 4}),
    "C": {"color": INK, "marker": "^", "markersize": 4},
    "D": hollow({"color": INK, "marker": "D", "markersize": 3.6}),
}
_NOT_FOUND: dict[str, Any] = {"color": "0.4", "marker": "x", "markersize": 4, "linestyle": "none"}


def scenario(
    curves: pd.DataFrame,
    exact: pd.DataFrame,
    thresholds: pd.DataFrame,
    p: str,
    q: str,
    pass_rule: PassRule,
    welfare: Welfare,
    efficiency: Efficiency,
    colors: Colors,
) -> Figure:
    """One (p, q): its place in the phase diagram, its efficiency, and its seats."""
    curves, exact = as_plotted(curves, exact, efficiency, welfare)
    curve, found = select(curves, p, q), select(thresholds, q=q)
    seats = int(curve["seats"].iloc[0])
    figure = page(FULL, 3.95)
    axes = figure.subplot_mosaic("ac;bc", width_ratios=[1.9, 1], height_ratios=[1.25, 1])
    _draw_diagram(axes["a"], seats, q)
    for name in THRESHOLDS:
        points(axes["a"], found[found["threshold"] == name], "p", _MARKERS[name])
    missed = found[found["n_ind"].isna() & found["analytic"].between(0, seats)]
    axes["a"].plot(missed["analytic"], missed["p"], **_NOT_FOUND, clip_on=False, in_layout=False, zorder=3)
    axes["a"].axhline(float(Fraction(p)), color="0.5", linewidth=0.5)
    axes["a"].set_title(f"(a) Thresholds at $q = {q}$: formulas (lines), detected (points)")
    _draw_efficiency(axes["b"], curve, select(exact, p, q), select(found, p), phase_spans(seats, p, q))
    how = "simulated (pale) and exact" if "efficiency" in exact else "the product of means"
    axes["b"].set(title=f"(b) Efficiency at $p = {float(Fraction(p)):g}$: {how}", xlim=(0, seats))
    needed = Model(seats=seats, pass_rule=pass_rule).votes_needed(q)
    _draw_seats(axes["c"], seat_shares(seats, p, q), 100 * needed / seats, colors)
    keys = [key(f"Threshold ${name}$", linestyle=_DASHES[name], **_MARKERS[name]) for name in THRESHOLDS]
    if not missed.empty:
        keys.append(key("Not found", **_NOT_FOUND))
    legend_above(figure, keys)
    figure.align_ylabels([axes["a"], axes["b"]])
    return figure


def theory(seats: int, q: str) -> Figure:
    """The phase diagram from the formulas alone."""
    figure = page(NARROW, 2.9)
    ax = figure.subplots()
    _draw_diagram(ax, seats, q)
    ax.set_xlabel(N_IND)
    legend_above(figure, [key(f"Threshold ${name}$", linestyle=_DASHES[name]) for name in THRESHOLDS])
    return figure


def _shade(phase: str) -> tuple[float, ...]:
    return matplotlib.colormaps["Greys"](0.02 + 0.055 * PHASES.index(phase))


def _draw_diagram(ax: Axes, seats: int, q: str) -> None:
    shares = np.linspace(0.5, 1, 201)
    limits = np.array([list(analytic_thresholds(seats, p, q).values()) for p in shares]).T
    left, right = np.zeros_like(shares), np.full_like(shares, seats)
    # A phase whose threshold lies before an earlier one has no width.
    edges = np.maximum.accumulate([left, *limits, right]).clip(0, seats)
    for phase, start, end in zip(PHASES, edges, edges[1:], strict=False):
        ax.fill_betweenx(shares, start, end, color=_shade(phase), linewidth=0)
        if (end - start).max() > _NARROWEST_LABEL * seats:
            middle = round(np.average(np.arange(len(shares)), weights=end - start))
            middle = min(middle, 199) // 20 * 20 + 10  # between the rows of detected points
            across = 0.68 if phase == "II" else 0.5  # clear of the detected A, which lies beyond its line
            centre = start[middle] + across * (end[middle] - start[middle])
            ax.text(centre, shares[middle], phase, ha="center", va="center", size=8)
    for name, limit in zip(THRESHOLDS, limits, strict=True):
        ax.plot(limit, shares, color=INK, linestyle=_DASHES[name], linewidth=0.7)
    ax.set(xlim=(0, seats), ylim=(0.5, 1), ylabel=SHARE)


def _draw_efficiency(
    ax: Axes,
    curve: pd.DataFrame,
    exact: pd.DataFrame,
    found: pd.DataFrame,
    spans: dict[str, tuple[float, float]],
) -> None:
    seats = curve["seats"].iloc[0]
    for phase, (start, end) in spans.items():
        ax.axvspan(start, end, color=_shade(phase), linewidth=0, zorder=0)
        if start > 0:
            ax.axvline(start, color=INK, linestyle=_DASHES[_threshold_at(start, found)], linewidth=0.7)
        if end - start > _NARROWEST_LABEL * seats:
            ax.text((start + end) / 2, 0.97, phase, ha="center", va="top", transform=ax.get_xaxis_transform())
    simulated_and_exact(ax, curve, exact, "efficiency", INK)
    line = exact if "efficiency" in exact else curve
    found = found.assign(height=np.interp(found["n_ind"], line["n_ind"], line["efficiency"]))
    for name in THRESHOLDS:
        points(ax, found[found["threshold"] == name], "height", _MARKERS[name])
    low, high = ax.get_ylim()
    ax.set(xlabel=N_IND, ylim=(low, high + 0.14 * (high - low)))


def _threshold_at(place: float, found: pd.DataFrame) -> str:
    """The letter of the threshold whose formula is nearest to this n_ind."""
    return str(found.loc[(found["analytic"] - place).abs().idxmin(), "threshold"])


def _draw_seats(
    ax: Axes, shares: dict[str, tuple[float, float, float]], quorum: float, colors: Colors
) -> None:
    bottom = np.zeros(len(shares))
    for (group, label), heights in zip(GROUPS.items(), np.array(list(shares.values())).T, strict=True):
        color = colors[group]
        ax.bar(list(shares), heights, 0.8, bottom, color=color, edgecolor="white", linewidth=0.6, label=label)
        for x, (height, middle) in enumerate(zip(heights, bottom + heights / 2, strict=True)):
            if abs(middle - quorum) < 4 and height > 12:  # step aside from the line
                middle = quorum + np.copysign(4, middle - quorum)
            if height >= 3.5:
                behind = {"facecolor": color, "linewidth": 0, "pad": 0.4}
                look = {"ha": "center", "va": "center", "size": 8, "color": ink_on(color)}
                ax.text(x, middle, f"{height:.0f}", look, bbox=behind)
        bottom = bottom + heights
    ax.axhline(quorum, **guide(color="black", linewidth=1), label="Quorum")
    ax.set(
        title="(c) Seats at mid-phase",
        xlabel="Phase",
        ylabel="Seats (%)",
        ylim=(0, 130),
        yticks=range(0, 101, 20),
    )
    ax.spines["left"].set_bounds(0, 100)
    ax.legend(loc="upper left", borderaxespad=0.2, labelspacing=0.3)
