"""All that the explorer shows, worked out here so that the page only looks values up."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any, get_args

import pandas as pd

from parlmodel.aliases import Welfare
from parlmodel.efficiency import with_efficiency
from parlmodel.exact import expected
from parlmodel.model import Model
from parlmodel.study.explorer.choices import OFFERED_READINGS, Choice, varied_choices
from parlmodel.study.readings import OF_THE_MODEL
from parlmodel.thresholds.formulas import analytic_thresholds, spans_between

DECIMALS = {"acceptance": 1, "welfare": 3, "efficiency": 2}
LEAST_ACCEPTANCE = 0.01  # in percent; below it too few laws pass for their pooled welfare to be shown


def page_data(
    own: Model, p: Sequence[str], q: Sequence[str], low_noise: pd.DataFrame, *, pairs: bool
) -> dict[str, Any]:
    """The curves of every choice on the page, with their thresholds, and the seats at each point.

    Args:
        own: The run's model.
        p, q: The values at which `low_noise` has curves, as exact fractions.
        low_noise: The table smooth-curves.csv. The page has the points at which its welfare was sampled.
        pairs: Whether a variation may come with one more change.
    """
    shares = sorted(map(Fraction, p))
    sampled = low_noise.dropna(subset="productive")
    n_ind = sorted(sampled["n_ind"].unique().tolist())

    tables = {Choice(model): table for model, table in _offered_models(own, sampled)}
    for choice in varied_choices(own, [choice.model for choice in tables], pairs=pairs):
        tables[choice] = expected(choice.model, shares, q, n_ind, variation=choice.variation)
    return {
        "seats": own.seats,
        "n_ind": n_ind,
        "decimals": DECIMALS,
        "quorums": [{"q": quorum, "votes": own.votes_needed(quorum)} for quorum in q],
        "shares": [
            {"p": f"{float(share):g}", "parties": [own.party_seats(share, n) for n in n_ind]}
            for share in shares
        ],
        "choices": [_choice_data(choice, table, shares, q, n_ind) for choice, table in tables.items()],
    }


def _offered_models(own: Model, table: pd.DataFrame) -> Iterator[tuple[Model, pd.DataFrame]]:
    """Each model in the table that differs from the run's only in readings on the page, with its rows."""
    for values, rows in table.groupby(list(OF_THE_MODEL)):
        readings = dict(zip(OF_THE_MODEL, values, strict=True))
        changed = {name for name, value in readings.items() if value != getattr(own, name)}
        if changed <= set(OFFERED_READINGS):
            yield replace(own, **readings), rows


def _choice_data(
    choice: Choice, table: pd.DataFrame, shares: Sequence[Fraction], q: Sequence[str], n_ind: Sequence[int]
) -> dict[str, Any]:
    """One choice's controls, columns and formulas. A column runs through p, then q, then n_ind."""
    order = pd.MultiIndex.from_product([map(float, shares), q, n_ind])
    rows = table.astype({"p": float, "q": str}).set_index(["p", "q", "n_ind"]).loc[order]
    return {
        "controls": choice.controls(),
        "columns": {
            metric: {name: _differences(column, DECIMALS[metric]) for name, column in columns.items()}
            for metric, columns in _columns(rows).items()
        },
        "formulas": [[_formulas(choice, share, quorum) for quorum in q] for share in shares],
    }


def _columns(rows: pd.DataFrame) -> dict[str, dict[str, pd.Series]]:
    """For each metric, its values under each way to average it that these rows allow.

    An efficiency that is mean acceptance times a mean welfare has the name of that welfare as its key.
    """
    acceptance, efficiency = rows["acceptance"], rows["efficiency"]
    welfares = {"pooled": efficiency / acceptance.where(acceptance >= LEAST_ACCEPTANCE)}
    efficiencies = {"exact": efficiency}
    for welfare in get_args(Welfare):
        if welfare in rows:
            welfares[welfare] = rows[welfare]
            efficiencies[welfare] = with_efficiency(rows, "product_of_means", welfare)["efficiency"]
    return {"acceptance": {"exact": acceptance}, "welfare": welfares, "efficiency": efficiencies}


def _differences(column: pd.Series, decimals: int) -> list[int | None]:
    """Each value less the last known one, in units of the last decimal. Such small numbers compress well."""
    units = (column * 10**decimals).round()
    differences = units - units.ffill().shift().fillna(0)
    return differences.astype("Int64").to_numpy(object, na_value=None).tolist()


def _formulas(choice: Choice, p: Fraction, q: str) -> dict[str, Any] | None:
    """The thresholds, and the range of each phase. None where no formula holds for the variation."""
    seats = choice.model.seats
    try:
        thresholds = analytic_thresholds(seats, p, q, model=choice.model, variation=choice.variation)
    except ValueError:
        return None
    spans = spans_between(thresholds, seats)
    phases = [{"phase": name, "start": start, "end": end} for name, (start, end) in spans.items()]
    shown = [{"name": name, "n_ind": at} for name, at in thresholds.items() if 0 <= at <= seats]
    return {"thresholds": shown, "phases": phases}
