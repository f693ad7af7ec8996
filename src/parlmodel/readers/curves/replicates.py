"""Average the runs of a simulator that share a point."""

import numpy as np
import pandas as pd

from parlmodel import parsing
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, option
from parlmodel.readers.curves.keys import CURVE_KEYS, KEYS
from parlmodel.readers.curves.loading import ERRORS, NUMBERS, Coded, Loaded
from parlmodel.readers.table.body import Table

_AS_SIMULATE = (
    "legislatures",
    "acceptance",
    "acceptance_se",
    "welfare",
    "welfare_se",
    "efficiency",
    "efficiency_se",
    "welfare_zero_filled",
    "productive",
    "votes",
)
_FEW_VALUES = 10  # a column with so few, each in many rows, is likely a setting


def points(table: Table, loaded: Loaded) -> pd.DataFrame:
    """One row a point, with the number of its first row in the file as `row`."""
    rows = loaded.rows
    keys = [name for name in rows if name in KEYS]
    point = rows.groupby(keys, sort=False, observed=True).ngroup().to_numpy()
    if point.max() >= parsing.MAX_CELLS:
        raise ValueError(f"{table.name} has more than {parsing.MAX_CELLS:,} points, which is the limit")
    are_means = any(name in rows for name in ERRORS)
    if point.max() + 1 == len(rows) or are_means:
        return _as_they_are(rows)

    counted = _final_rows(table, rows, point) if "step" in rows else slice(None)
    rows, point = rows.iloc[counted], point[counted]
    if point.max() + 1 == len(rows):
        return _as_they_are(rows)
    for place, column in loaded.others.items():
        if not cells.among(table.header[place], vocabulary.AGENT):
            _check_is_not_swept(table, place, column, point, np.asarray(column.codes)[counted])
    if "run" not in table.columns and "run" not in table.layout.given:
        table.doubts.append(
            f"{table.name}: rows with the same n_ind are averaged as replicates, though no column numbers "
            f"the runs; {option('columns', 'run=')} confirms it"
        )
    return _averaged(table, rows.assign(point=point), keys)


def _as_they_are(rows: pd.DataFrame) -> pd.DataFrame:
    kept = [name for name in rows if name in (*KEYS, *NUMBERS, "row")]
    return _plain(rows[kept].sort_values("row"))


def _plain(rows: pd.DataFrame) -> pd.DataFrame:
    types = {name: rows[name].cat.categories.dtype for name in rows if name in KEYS}
    return rows.astype(types).reset_index(drop=True)


def _final_rows(table: Table, rows: pd.DataFrame, point: np.ndarray) -> np.ndarray:
    """The places of the rows that tell each run's last step. Mesa repeats them for every agent."""
    run = [point, rows["run"].to_numpy()] if "run" in rows else [point]
    last = rows["step"].groupby(run, sort=False).transform("max")
    is_final = ~(rows["step"] < last).to_numpy()
    if not is_final.all():
        step = table.title(table.columns["step"][0])
        table.doubts.append(
            f"{table.name}: only the last {step} of each run is read; "
            f"{option('where', f'{step}=NUMBER')} picks another, "
            f"and {option('columns', 'step=')} averages them all"
        )
    places = np.flatnonzero(is_final)
    if table.under(vocabulary.AGENT) and "run" in rows:
        final = rows.iloc[places].drop(columns="row")
        places = places[~final.duplicated().to_numpy()]
        if rows["run"].iloc[places].duplicated().any():
            raise ValueError(
                f"{table.name} has agents of one run with different values; give the model's table"
            )
    return places


def _check_is_not_swept(
    table: Table, place: int, column: Coded, point: np.ndarray, codes: np.ndarray
) -> None:
    """Refuse to average over a setting: a column whose values each get the same runs at a point."""
    texts = list(column.first_rows)
    if len(texts) < 2:
        return
    pairs, sizes = np.unique(point * len(texts) + codes, return_counts=True)
    points = pairs // len(texts)
    if len(pairs) == point.max() + 1:  # one value a point
        return
    present = [cells.clean(texts[code]) for code in np.unique(pairs % len(texts))]
    is_crossed = len(pairs) == len(present) * (point.max() + 1)
    is_even = bool((sizes[1:] == sizes[:-1])[points[1:] == points[:-1]].all())
    title = table.title(place)
    problem = f"{table.name}: rows with the same n_ind differ in {title!r} ({listing(present, 5)})"
    advice = (
        f"pick one value with {option('where', f'{title}={present[0]}')}, or say what the column is with "
        f"{option('columns', f'label={title}')}: the key label, p, q or seats keeps its curves apart, "
        "and run averages them"
    )
    if is_crossed and is_even and point.max() > 0:
        raise ValueError(f"{problem}; {advice}")
    if (is_crossed or len(present) <= _FEW_VALUES) and 2 * len(present) < len(point):
        table.doubts.append(f"{problem} but are averaged; if it is a setting, {advice}")


def _averaged(table: Table, rows: pd.DataFrame, keys: list[str]) -> pd.DataFrame:
    """The means, with the columns that `simulate` derives from its legislatures."""
    rows = _with_productive(table, rows)
    groups = rows.groupby("point", sort=False)
    means = groups[[*keys, "row"]].first()
    means["legislatures"] = groups.size()
    for name in (name for name in _AS_SIMULATE if name in rows):
        means[name] = groups[name].mean()
        if f"{name}_se" in ERRORS:
            means[f"{name}_se"] = _error_between_groups(rows, name) if "group" in rows else groups[name].sem()
        if name in ("acceptance", "efficiency") and (missing := rows[name].isna()).any():
            place = table.place(rows["row"][missing].iloc[0])
            table.doubts.append(f"{place}: runs without {name} ({missing.sum()}) are left out of its mean")
    if "welfare" in means and "welfare_zero_filled" not in means:
        means["welfare_zero_filled"] = (means["welfare"] * means["productive"]).mask(
            means["productive"] == 0, 0
        )

    # Parallel runs end in any order.
    curve_keys = [name for name in keys if name in CURVE_KEYS]
    means = _plain(means)
    curve = means.groupby(curve_keys, sort=False).ngroup() if curve_keys else np.zeros(len(means))
    order = np.lexsort([means["n_ind"], curve])
    names = [*keys, *(name for name in _AS_SIMULATE if name in means), "row"]
    return means.iloc[order][names].reset_index(drop=True)


def _error_between_groups(rows: pd.DataFrame, name: str) -> pd.Series:
    """Each point's standard error, where only the groups of its rows are independent."""
    values = rows.groupby("point")[name]
    residuals = rows[name] - values.transform("mean")
    totals = residuals.groupby([rows["point"], rows["group"]]).sum(min_count=1)
    squares = (totals**2).groupby("point")
    groups = squares.count().where(squares.count() > 1)
    return np.sqrt(squares.sum() * groups / (groups - 1)) / values.count()


def _with_productive(table: Table, rows: pd.DataFrame) -> pd.DataFrame:
    """The runs, with 1 as `productive` where an act passed, and no welfare where none did."""
    if "productive" in rows:
        return rows
    if "acceptance" not in rows:
        return rows.assign(productive=rows["welfare"].notna().astype(float)) if "welfare" in rows else rows
    is_idle = rows["acceptance"] == 0
    if "welfare" in rows and (is_filled := is_idle & (rows["welfare"] == 0)).any():
        table.doubts.append(
            f"{table.name}: runs in which nothing passed ({is_filled.sum()}) have a welfare of 0, "
            "which counts in welfare_zero_filled but not in welfare"
        )
        rows = rows.assign(welfare=rows["welfare"].mask(is_filled))
    return rows.assign(productive=(~is_idle).astype(float).where(rows["acceptance"].notna()))
