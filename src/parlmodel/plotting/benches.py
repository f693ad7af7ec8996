"""Seat a chamber's parties by coalition, and give each a colour, a number and a line in the key."""

import math
from collections.abc import Sequence
from itertools import cycle
from typing import NamedTuple

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.typing import ColorType

from parlmodel.chambers.chamber import Chamber
from parlmodel.plotting import names
from parlmodel.plotting.canvas import INK, tint
from parlmodel.plotting.hemicycle import Bench

# For the sides, largest first. None is near a quorum's blue, orange, green or pink.
_COLORS = ("#3B2A86", "#A31F34", "#8F9A27", "#6B4423", "#7CD0D8", "#0B4F4A", "#E3D27A")
_GREYS = ("0.45", "0.75")  # for the sides beyond those
_ALLY_TINTS = (1.0, 0.72)  # neighbours in one coalition take turns
_MOST_NAMED = 44
_KEY_WIDTH = 140  # letters across the figure


class Place(NamedTuple):
    """How one party is shown."""

    party: int  # its index in the chamber
    color: ColorType
    number: str  # empty if the key has no room for it


def places(chamber: Chamber) -> list[Place]:
    """The parties from left to right: the largest side first, and within it the largest party."""
    by_size = sorted(range(len(chamber.parties)), key=lambda index: -chamber.parties[index].seats)
    side_of = chamber._sides()
    sides: dict[int, list[int]] = {}
    for index in by_size:
        sides.setdefault(side_of[index], []).append(index)
    ranked = sorted(sides.values(), key=lambda side: -sum(chamber.parties[index].seats for index in side))

    # If there are too few colours, coalitions get them before lone parties.
    colored = sorted(ranked, key=lambda side: len(side) == 1)[: len(_COLORS)]
    colors, greys = iter(_COLORS), cycle(_GREYS)
    named = set(by_size[:_MOST_NAMED])
    shown = []
    count = 0
    for side in ranked:
        color = next(colors) if side in colored else next(greys)
        for index, strength in zip(side, cycle(_ALLY_TINTS)):
            number = ""
            if index in named:
                count += 1
                number = str(count)
            shown.append(Place(index, tint(color, strength), number))
    return shown


def benches(chamber: Chamber, shown: Sequence[Place], n_ind: int) -> list[Bench]:
    """The chamber's seats with this many independents, who sit last."""
    seats = chamber.allocate(n_ind)
    of_parties = [Bench(seats[place.party], place.color, place.number) for place in shown]
    return [*of_parties, Bench(n_ind, None)]


class Key:
    """The parties by number, each with its coalition and today's seats."""

    def __init__(self, chamber: Chamber, shown: Sequence[Place]) -> None:
        self.entries: list[tuple[str, Line2D]] = []
        for place in shown:
            party = chamber.parties[place.party]
            if place.number:
                coalition = f" ({names.fitted(party.coalition, 20)})" if party.coalition.strip() else ""
                label = f"{place.number}. {names.fitted(party.name)}{coalition}: {party.seats}"
                self.entries.append((label, _dot(place.color, place.color)))
        if others := [chamber.parties[place.party].seats for place in shown if not place.number]:
            self.entries.append((f"Smaller parties ({len(others)}): {sum(others)}", _dot("none", "none")))
        self.entries.append((f"Independents: {chamber.independents}", _dot("white", INK)))
        widest = max(names.width(label) for label, _ in self.entries)
        self.columns = min(max(_KEY_WIDTH // (widest + 6), 2), 4)
        self.rows = math.ceil(len(self.entries) / self.columns)

    def draw(self, ax: Axes) -> None:
        """Fill the axes with the key. The names are a user's text, so a $ in them starts no formula."""
        labels, dots = zip(*self.entries, strict=True)
        box = ax.legend(
            dots, labels, ncols=self.columns, loc="upper center", title="Seats today", borderpad=0
        )
        box.set_in_layout(False)
        for text in box.get_texts():
            text.set_parse_math(False)
        ax.set_axis_off()


def _dot(face: ColorType, edge: ColorType) -> Line2D:
    return Line2D([], [], linestyle="none", marker="o", markersize=6, mfc=face, mec=edge, mew=0.6)
