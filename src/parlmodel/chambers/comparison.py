"""Compare designs under a variation: today's seats, seats by lot, a second chamber, and both."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import pandas as pd

from parlmodel.chambers.chamber import Chamber
from parlmodel.chambers.scan import expected_chamber
from parlmodel.chambers.summary import summarize_chamber
from parlmodel.model import Model
from parlmodel.variation import NEUTRAL, Variation

TODAY = "Today"


class Design(NamedTuple):
    """One way to build the chamber, under one quorum."""

    q: str
    votes_needed: int
    name: str
    n_ind: int
    as_good: (
        tuple[int, int] | None
    )  # the lowest and highest n_ind as good as the best; None for today's seats
    efficiency: float
    unvaried: float  # its efficiency without leniency or errors


def baseline_of(variation: Variation) -> Variation:
    """What to compare a variation with.

    If it has a second chamber, that is the same variation without one. Otherwise it is the article's model.
    """
    if not variation.citizens:
        return NEUTRAL
    return replace(variation, citizens=0, citizens_quorum=NEUTRAL.citizens_quorum)


def compare_designs(
    chamber: Chamber, model: Model | None, variation: Variation, varied: pd.DataFrame, baseline: pd.DataFrame
) -> list[Design]:
    """For each quorum: today's seats and the best seats by lot, then the same with any second chamber.

    `varied` and `baseline` are the exact curves under the variation and under its `baseline_of`.
    """
    if variation.citizens:
        designs = [
            *_designs(chamber, model, baseline_of(variation), baseline),
            *_designs(chamber, model, variation, varied),
        ]
    else:
        designs = list(_designs(chamber, model, variation, varied))
    return [design for q in varied["q"].unique() for design in designs if design.q == q]


def _designs(
    chamber: Chamber, model: Model | None, variation: Variation, curves: pd.DataFrame
) -> Iterator[Design]:
    """Today's seats and the best seats, on each of the curves that this variation gave."""
    todays_name, best_name = ("Second chamber", "Both") if variation.citizens else (TODAY, "Seats by lot")
    unvaried = replace(variation, leniency=0, private_error=0, shared_error=0)
    for row in summarize_chamber(chamber, curves, model=model, variation=variation).itertuples():
        for name, n_ind, as_good, efficiency in (
            (todays_name, row.today, None, row.today_efficiency),
            (best_name, row.best, (row.best_low, row.best_high), row.best_efficiency),
        ):
            means = expected_chamber(chamber, row.q, n_ind, model=model, variation=unvaried).iloc[0]
            yield Design(row.q, row.votes_needed, name, n_ind, as_good, efficiency, means["efficiency"])
