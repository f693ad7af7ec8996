"""Read curves from any simulator."""

import warnings
from collections.abc import Mapping
from pathlib import Path

import pandas as pd

from parlmodel.readers.curves import gaps, loading, replicates
from parlmodel.readers.table.body import open_table
from parlmodel.readers.table.headers import Layout, read_given

_MOST_WARNINGS = 10


def read_curves(
    path: str | Path, *, columns: Mapping[str, str] | None = None, where: Mapping[str, object] | None = None
) -> pd.DataFrame:
    """The curves in a file, ready for `detect_thresholds`.

    The file needs `n_ind` and at least one of `acceptance` (in percent), `efficiency` and `welfare`. The
    columns `label`, `seats`, `p` and `q` tell several curves apart. Unknown columns are left out. Gaps of up
    to three points are bridged, with a warning.

    Args:
        path: A CSV or xlsx file, or ``-`` for standard input.
        columns: The header, or the number from 1, of any of those columns, of `run`, which numbers the
            replicates, or of `step`, of which each run's last counts. An empty header says there is none.
        where: The value that a row must have under each header. Numbers compare as numbers.

    Returns:
        One row a point. Rows of replicates are averaged, and gain `legislatures`, `productive`,
        `welfare_zero_filled` and the standard errors, as from `simulate`.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("runs.csv").write_text("run,lot,efficiency\\n1,0,2\\n2,0,4\\n3,10,5\\n4,10,9\\n")
        >>> pm.read_curves("runs.csv", columns={"n_ind": "lot"})
           n_ind  legislatures  efficiency  efficiency_se
        0      0             2         3.0            1.0
        1     10             2         7.0            2.0
    """
    layout = Layout(loading.ROLES, [["n_ind"], loading.METRICS], read_given(columns, loading.ROLES))
    with open_table(path, layout, where) as table:
        points = replicates.points(table, loading.load(table))
        points = gaps.without_gaps(table, points)
    if "acceptance" in points and points["acceptance"].max() > 100 + 1e-9:
        table.doubts.append(f"{table.name}: acceptance exceeds 100, but it should be in percent")
    for doubt in table.doubts[:_MOST_WARNINGS]:
        warnings.warn(doubt, stacklevel=2)
    if unshown := table.doubts[_MOST_WARNINGS:]:
        warnings.warn(f"{table.name} gives {len(unshown)} more warnings", stacklevel=2)
    return points.drop(columns="row")
