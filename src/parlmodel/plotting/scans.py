"""Plot whatever curves a user asked for, with their thresholds."""

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from parlmodel.aliases import Welfare
from parlmodel.grouping import each_curve
from parlmodel.plotting.canvas import FULL
from parlmodel.plotting.curves import compare, legend, mark, metrics, stacked
from parlmodel.plotting.fonts import cover_scripts
from parlmodel.plotting.names import fitted
from parlmodel.variation import names_a_variation

_MOST_NAMED = 24  # curves in a legend
_LINE_WIDTH = 115  # letters across the figure
_THRESHOLDS_FOUND_IN = {"acceptance": "A", "efficiency": "B", "welfare": "CD", "welfare_zero_filled": "CD"}


def scan(
    curves: pd.DataFrame, thresholds: pd.DataFrame | None = None, welfare: Welfare = "welfare"
) -> Figure:
    """The metrics that `curves` has, with each threshold on the metric in which it was found."""
    columns = [metric for metric in metrics(welfare) if metric in curves]
    figure, axes = stacked(len(columns), FULL)
    keys, single_curves = zip(*each_curve(curves), strict=True)
    compare(axes, single_curves, columns)
    if thresholds is not None:
        for ax, metric in zip(axes, columns, strict=True):
            _mark_thresholds(ax, thresholds, list(_THRESHOLDS_FOUND_IN[metric]))
    variations = {key["label"] for key in keys if names_a_variation(key.get("label"))}
    if len(variations) == 1 and curves["label"].nunique() == 1:
        figure.supxlabel(fitted(variations.pop(), _LINE_WIDTH), size=8, parse_math=False)
        keys = tuple({name: value for name, value in key.items() if name != "label"} for key in keys)
    # The labels of variations are long and may differ only near the end, so each gets a whole line.
    names = [_name(key, _LINE_WIDTH if variations else 40) for key in keys]
    if any(names) and len(names) <= _MOST_NAMED:
        legend(figure, names, columns=1 if variations else 3, verbatim=True)
    cover_scripts(figure)
    return figure


def _mark_thresholds(ax: Axes, thresholds: pd.DataFrame, letters: list[str]) -> None:
    for index, (_, table) in enumerate(each_curve(thresholds)):
        found = table[table["threshold"].isin(letters)].dropna(subset="n_ind")
        for row in found.itertuples():
            mark(ax, row.n_ind, row.error, f"C{index}")
            ax.set_title(f"Dashed: {' and '.join(letters)}, with errors", loc="right", size=8)


def _name(key: dict[str, object], width: int) -> str:
    parts = [str(value) if name == "label" else f"{name} = {value}" for name, value in key.items()]
    return fitted(", ".join(parts), width)
