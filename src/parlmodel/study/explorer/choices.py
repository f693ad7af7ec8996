"""The readings and variations that the page offers, and which of them it holds together.

The page computes nothing of the model, so each combination costs a full set of exact curves.
"""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import combinations
from typing import Any, NamedTuple

from parlmodel.model import Model
from parlmodel.variation import NEUTRAL, Variation

OFFERED_READINGS = ("party_vote", "independents", "centres")  # any other stays as the run has it

# The values of each setting of a variation, besides 0.
LEVELS: dict[str, tuple[float, ...]] = {
    "leniency": (-0.3, 0.15, 0.3, 0.6),
    "private_error": (0.5, 1),
    "shared_error": (0.5, 1),
    "citizens": (20, 100),
}
CITIZENS_QUORUMS = ("1/4", "1/3", "1/2")

# Up to these sizes, about those of the default run, the curves for all pairs of changes take half a minute.
_MOST_CURVES_FOR_PAIRS = 70
_MOST_SEATS_FOR_PAIRS = 2000


class Choice(NamedTuple):
    """A reading of the model with a variation of it. The page holds its curves at every p and q."""

    model: Model
    variation: Variation = NEUTRAL

    def controls(self) -> dict[str, str]:
        """The value of each control that selects it. Without citizens their quorum is left out."""
        values = {name: getattr(self.model, name) for name in OFFERED_READINGS}
        values |= {name: f"{getattr(self.variation, name):g}" for name in LEVELS}
        if self.variation.citizens:
            values["citizens_quorum"] = self.variation.citizens_quorum
        return values


def affords_pairs(seats: int, curves: int) -> bool:
    """Whether a run with this many curves, one for each p and q, is small enough for pairs of changes."""
    return seats <= _MOST_SEATS_FOR_PAIRS and curves <= _MOST_CURVES_FOR_PAIRS


def varied_choices(own: Model, models: Sequence[Model], *, pairs: bool) -> Iterator[Choice]:
    """Each variation alone, under the run's `own` reading.

    With `pairs`, each also comes with one more change: another variation, or one of the `models` that
    differs from the run's in a single reading.
    """
    alone = [change for name in LEVELS for change in _changes(name)]
    for change in alone:
        yield Choice(own, Variation(**change))
    if not pairs:
        return
    for first, second in combinations(alone, 2):
        if first.keys().isdisjoint(second):
            yield Choice(own, Variation(**first, **second))
    for model in models:
        differences = asdict(model).items() - asdict(own).items()
        if len(differences) == 1:
            for change in alone:
                yield Choice(model, Variation(**change))


def _changes(name: str) -> list[dict[str, Any]]:
    """The arguments of `Variation` that change this setting. A second chamber comes with its quorum."""
    if name == "citizens":
        return [{name: size, "citizens_quorum": q} for size in LEVELS[name] for q in CITIZENS_QUORUMS]
    return [{name: level} for level in LEVELS[name]]
