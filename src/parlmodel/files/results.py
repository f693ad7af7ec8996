"""Result tables as CSV, with every digit kept."""

from contextlib import suppress
from pathlib import Path

import pandas as pd

from parlmodel.files import atomic


def as_csv(table: pd.DataFrame) -> str:
    """The table's text. A cell that a spreadsheet would run as a formula gets a leading apostrophe."""

    def guarded(cell: object) -> object:
        return f"'{cell}" if isinstance(cell, str) and cell.startswith(tuple("=+-@\t\r")) else cell

    texts = {name: table[name].map(guarded) for name in table.select_dtypes(exclude="number")}
    return table.assign(**texts).to_csv(index=False, lineterminator="\n")


def write_table(path: str | Path, table: pd.DataFrame) -> None:
    """Write `as_csv` atomically."""
    atomic.write(path, as_csv(table))


def read_table(path: str | Path) -> pd.DataFrame:
    """A table that `write_table` wrote, to the last bit."""
    # As text first: in some versions pandas' own parser is off in the last place.
    return pd.read_csv(path, dtype=str, keep_default_na=False, na_values=[""]).apply(_typed)


def _typed(column: pd.Series) -> pd.Series:
    for kind in ("int64", "float64"):
        with suppress(ValueError, TypeError):
            return column.astype(object).astype(kind)
    return column
