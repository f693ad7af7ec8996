"""Curves all but free of noise: exact acceptance and efficiency, and welfare by stratified sampling."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from parlmodel.exact import expected
from parlmodel.model import Model
from parlmodel.simulation import simulate
from parlmodel.study.analyses.grids import hundredths
from parlmodel.thresholds.detection import optimum_table

_CELL = ["p", "q", "n_ind"]
_WELFARE = ["welfare", "welfare_se", "welfare_zero_filled", "productive"]
_WELFARE_STEPS = 100  # over the whole range of independents
_POINTS_BETWEEN_SPREADS = 10
_MORE_AT_OPTIMA = 4  # times the legislatures


def smooth_curves(
    model: Model, p: Sequence[str], q: Sequence[str], n_ind: Sequence[int], legislatures: int, seed: int
) -> pd.DataFrame:
    """Exact means at every n_ind of an even grid, and welfare at about every hundredth of the seats."""
    step = n_ind[1] - n_ind[0]
    every = max(round(model.seats / _WELFARE_STEPS / step), 1)
    sampled = simulate(
        model, p, q, n_ind[::every], legislatures=legislatures, seed=seed, sampling="stratified"
    )
    return expected(model, p, q, n_ind).merge(sampled[_CELL + _WELFARE], on=_CELL, how="left")


def smooth_optima(model: Model, curves: pd.DataFrame, legislatures: int, seed: int) -> pd.DataFrame:
    """The cell of each smooth curve with the highest exact efficiency, with welfare sampled just there."""
    best = optimum_table(curves).drop(columns=_WELFARE).reset_index(drop=True)
    sampled = [
        simulate(model, *cell, legislatures=_MORE_AT_OPTIMA * legislatures, seed=seed, sampling="stratified")
        for cell in best[_CELL].itertuples(index=False)
    ]
    return best.join(pd.concat(sampled, ignore_index=True)[_WELFARE])


def smooth_sizes(
    model: Model, p: str, q: str, sizes: Sequence[int], legislatures: int, seed: int
) -> pd.DataFrame:
    """One exact curve at each size, and at a few places the standard deviations between legislatures."""
    tables = []
    for seats in sizes:
        sized, n_ind = replace(model, seats=seats), hundredths(seats)
        places = n_ind[::-_POINTS_BETWEEN_SPREADS]
        draws = simulate(sized, p, q, places, legislatures=legislatures, seed=seed, per_legislature=True)
        draws["welfare_zero_filled"] = draws["welfare"].fillna(0)
        spreads = draws.groupby("n_ind")[["acceptance", "welfare", "welfare_zero_filled", "efficiency"]].std()
        tables.append(expected(sized, p, q, n_ind).join(spreads.add_suffix("_sd"), on="n_ind"))
    return pd.concat(tables, ignore_index=True)
