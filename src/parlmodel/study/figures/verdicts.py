"""Figure 9: every claim's verdict under every reading."""

from collections import defaultdict
from typing import Any

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from parlmodel.plotting.canvas import FULL, INK, page
from parlmodel.study.claims.register import CLAIMS
from parlmodel.study.claims.tally import (
    ARITHMETIC,
    CHOSE_DEFAULTS,
    NOT_REPRODUCED,
    NOT_TESTED,
    PARTLY,
    REPEATS,
    REPRODUCED,
    TEST,
)
from parlmodel.study.figures.parts import key
from parlmodel.study.readings import COMBINED, SUPPLEMENT, Reading, changes_in_words

_MARKS: dict[str, dict[str, Any]] = {
    REPRODUCED: {"marker": "o", "color": INK, "markersize": 4.5},
    PARTLY: {"marker": "o", "color": INK, "markersize": 4.5, "fillstyle": "left", "markeredgewidth": 0.5},
    NOT_REPRODUCED: {"marker": "x", "color": "#C8401E", "markersize": 4.5, "markeredgewidth": 1.1},
    NOT_TESTED: {"marker": "_", "color": "0.55", "markersize": 4.5},
}
_KINDS = {
    TEST: "Tests",
    REPEATS: "Repeats a test",
    CHOSE_DEFAULTS: "Used to choose the defaults",
    ARITHMETIC: "Arithmetic",
}
_LABELS_WIDTH, _APART = 14, 0.5  # in columns


def verdicts(readings: pd.DataFrame) -> Figure:
    """A row for each claim, and a column for each reading. The table's first reading is the run's own."""
    columns = _columns(readings)
    verdict = readings.set_index([*Reading._fields, "key"])["verdict"].to_dict()
    figure = page(FULL, 6.15)
    ax = figure.subplots()
    ax.set_axis_off()

    row, numbers = 0.0, {name: number for number, name in enumerate(CLAIMS, 1)}
    marks = defaultdict(list)
    for kind, heading in _KINDS.items():
        ax.text(-_LABELS_WIDTH, row, heading, va="center", weight="bold", size=8.5)
        for index, name in enumerate(name for name, claim in CLAIMS.items() if claim.kind == kind):
            row += 1
            _name_row(ax, row, numbers[name], CLAIMS[name].label, shaded=index % 2 == 0)
            for place, _, reading in columns:
                marks[verdict[*reading, name]].append((place, row))
        row += 1.2
    for word, places in marks.items():
        ax.plot(*zip(*places, strict=True), **_MARKS[word], linestyle="none")

    for place, title, reading in columns:
        weight = "bold" if place == 0 else "normal"
        title += "*" if reading == SUPPLEMENT else ""
        ax.text(place, 0.2, title, rotation=90, ha="center", va="bottom", size=8, weight=weight)
    keys = [
        key(word.removesuffix(" by this config"), **look, linestyle="none") for word, look in _MARKS.items()
    ]
    ax.legend(handles=keys, loc="upper left", borderaxespad=0, title="Verdict", alignment="left")
    ax.set(xlim=(-_LABELS_WIDTH, columns[-1][0] + 0.6), ylim=(row - 0.6, -10.6))
    return figure


def _columns(readings: pd.DataFrame) -> list[tuple[float, str, Reading]]:
    """The place, title and reading of each column: the run's own, the combinations, and the rest."""
    own, *others = (Reading(*row) for row in readings[list(Reading._fields)].drop_duplicates().to_numpy())
    alone = [name for name in Reading._fields if name not in COMBINED]
    combinations = [
        other for other in others if all(getattr(other, name) == getattr(own, name) for name in alone)
    ]
    places = {own: 0.0}
    for group in (combinations, [other for other in others if other not in combinations]):
        start = max(places.values()) + 1 + _APART
        places |= {other: start + i for i, other in enumerate(group)}
    return [
        (place, changes_in_words(own._asdict(), other._asdict()), other) for other, place in places.items()
    ]


def _name_row(ax: Axes, row: float, number: int, label: str, shaded: bool) -> None:
    if shaded:
        ax.axhspan(row - 0.5, row + 0.5, color="0.94", linewidth=0, zorder=0)
    ax.text(-_LABELS_WIDTH + 0.7, row, str(number), ha="right", va="center", size=8)
    ax.text(-_LABELS_WIDTH + 1, row, label, va="center", size=8)
