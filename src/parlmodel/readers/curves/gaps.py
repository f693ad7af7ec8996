"""Bridge the small gaps in curves, which would cut the detectors short."""

from collections.abc import Iterator

import numpy as np
import pandas as pd

from parlmodel.readers.advice import listing
from parlmodel.readers.curves.keys import CURVE_KEYS
from parlmodel.readers.curves.loading import METRICS
from parlmodel.readers.table.body import Table

MAX_GAP = 3  # points in a row
_MOST_MISSING = 0.1  # the share of a curve's points
_FEWEST_POINTS = 20  # for a curve to show which rows it lacks


def without_gaps(table: Table, points: pd.DataFrame) -> pd.DataFrame:
    """The points with straight lines across small gaps, and a warning about every gap."""
    keys = [name for name in CURVE_KEYS if name in points]
    metrics = [name for name in (*METRICS, "productive") if name in points]
    curve = points.groupby(keys, sort=False).ngroup().to_numpy() if keys else np.zeros(len(points), int)
    gapped = _gapped(points, curve, metrics)
    if len(gapped):
        is_gapped = np.isin(curve, gapped)
        groups = points[is_gapped].groupby(curve[is_gapped], sort=False)
        bridged = [_bridged(table, rows, keys, metrics) for _, rows in groups]
        points = pd.concat([points[~is_gapped], *bridged]).sort_values("row", kind="stable")
        if "legislatures" in points or sum(map(len, bridged)) > is_gapped.sum():
            points = _in_order(points, keys)
    for name in ("acceptance", "efficiency"):
        if name in points and (missing := points[name].isna()).any():
            raise ValueError(
                f"{table.place(points['row'][missing].iloc[0])}: {name} is missing; only a few gaps of up to "
                f"{MAX_GAP} points inside a curve are bridged"
            )
    return points.reset_index(drop=True)


def _in_order(points: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    curve = points.groupby(keys, sort=False).ngroup() if keys else np.zeros(len(points))
    return points.iloc[np.lexsort([points["n_ind"], curve])]


def _is_missing(points: pd.DataFrame, name: str) -> np.ndarray:
    """Where a value is lacking. Where nothing passed, there is no welfare to lack."""
    missing = points[name].isna()
    for witness in ("acceptance", "productive"):
        if name == "welfare" and witness in points:
            missing &= points[witness] != 0
    return missing.to_numpy()


def _gapped(points: pd.DataFrame, curve: np.ndarray, metrics: list[str]) -> np.ndarray:
    """The numbers of the curves that lack a value, or have uneven steps."""
    lacks_value = np.any([_is_missing(points, name) for name in metrics], axis=0)
    order = np.lexsort([points["n_ind"], curve])
    is_one_curve = curve[order][2:] == curve[order][:-2]
    is_uneven = is_one_curve & (np.diff(points["n_ind"].to_numpy()[order], 2) != 0)
    gapped = np.union1d(curve[lacks_value], curve[order][2:][is_uneven])
    return gapped[np.bincount(curve)[gapped] > 2]


def _bridged(table: Table, rows: pd.DataFrame, keys: list[str], metrics: list[str]) -> pd.DataFrame:
    if rows["n_ind"].duplicated().any():
        return rows
    rows = _with_skipped_points(rows.sort_values("n_ind"), keys)
    n_ind = rows["n_ind"].to_numpy()
    filled: dict[int, None] = {}
    lacking = []
    for name in metrics:
        values = rows[name].to_numpy(copy=True)
        gaps = list(_inner_gaps(_is_missing(rows, name), values))
        small = [gap for gap in gaps if len(gap) <= MAX_GAP]
        if sum(map(len, small)) > max(_MOST_MISSING * len(rows), 1):
            small = []
        for gap in small:
            ends = [gap[0] - 1, gap[-1] + 1]
            values[gap] = np.interp(n_ind[gap], n_ind[ends], values[ends])
            filled |= dict.fromkeys(n_ind[gap])
        rows = rows.assign(**{name: values})
        lacking += [name] if small else []
        if name.startswith("welfare") and len(small) < len(gaps):
            left = n_ind[np.concatenate(gaps)][np.isnan(values[np.concatenate(gaps)])]
            table.doubts.append(
                f"{_curve(table, rows, keys)} has a gap in {name} at n_ind = {listing(left)}, "
                "too large to bridge; C and D are sought only in the longest stretch without one"
            )
    if filled:
        table.doubts.append(
            f"{_curve(table, rows, keys)} has a gap in {listing(lacking)} "
            f"at n_ind = {listing(sorted(filled))}, which a straight line bridges"
        )
    return rows


def _curve(table: Table, rows: pd.DataFrame, keys: list[str]) -> str:
    which = listing(f"{key} = {rows[key].iloc[0]}" for key in keys)
    return f"{table.name}: the curve with {which}" if which else table.name


def _with_skipped_points(rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The curve with empty rows where a long and otherwise even grid skips a few points."""
    n_ind = rows["n_ind"].to_numpy()
    steps = np.diff(n_ind)
    skipped = steps // steps.min() - 1
    is_small = skipped.max() <= MAX_GAP and 0 < skipped.sum() <= _MOST_MISSING * len(rows)
    if len(rows) < _FEWEST_POINTS or (steps % steps.min()).any() or not is_small:
        return rows
    grid = pd.Index(np.arange(n_ind[0], n_ind[-1] + 1, steps.min()), name="n_ind")
    whole = rows.set_index("n_ind").reindex(grid).reset_index()
    whole[[*keys, "row"]] = whole[[*keys, "row"]].ffill()
    if "legislatures" in whole:
        whole["legislatures"] = whole["legislatures"].fillna(0)
    return whole[rows.columns].astype(rows.dtypes)


def _inner_gaps(missing: np.ndarray, values: np.ndarray) -> Iterator[np.ndarray]:
    """The places of each run of missing values that has a value on both sides."""
    edges = np.flatnonzero(np.diff(np.concatenate([[False], missing, [False]]))).reshape(-1, 2)
    for start, stop in edges:
        if start > 0 and stop < len(values) and not np.isnan(values[[start - 1, stop]]).any():
            yield np.arange(start, stop)
