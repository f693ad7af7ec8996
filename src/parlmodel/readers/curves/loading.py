"""Stream a file of curves into compact columns."""

import math
from array import array
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

import numpy as np
import pandas as pd

from parlmodel import parsing
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import option
from parlmodel.readers.curves import keys
from parlmodel.readers.rows.sheet import Line
from parlmodel.readers.table.body import Table
from parlmodel.readers.table.headers import Role

METRICS = ("acceptance", "efficiency", "welfare", "welfare_zero_filled")
ERRORS = ("acceptance_se", "efficiency_se", "welfare_se")
NUMBERS = (*METRICS, "productive", *ERRORS)
ROLES = {
    **dict.fromkeys(("n_ind", *keys.CURVE_KEYS, *NUMBERS, "votes"), Role()),
    "n_ind": Role(vocabulary.N_IND),
    "acceptance": Role(vocabulary.ACCEPTANCE),
    "efficiency": Role(vocabulary.EFFICIENCY),
    "welfare": Role(vocabulary.WELFARE),
    "run": Role(vocabulary.RUN),
    "step": Role(vocabulary.STEP),
}

_CELLS_AT_ONCE = 100_000
_SETTING_VALUES = 200  # a column with more is a result, and no setting that was swept
_LABEL_ROWS = 3  # from so many rows on, "total" is the label of a curve


class Coded:
    """A column of few different texts, with one small number a row."""

    def __init__(self, typecode: str, most: int) -> None:
        self.first_rows: dict[str, int] = {}  # where each text first stands, in the order of their codes
        self.codes = array(typecode)
        self._index: dict[str, int] = {}
        self._most = most

    def extend(self, texts: Sequence[str], rows: Sequence[int]) -> bool:
        """Take in more rows, unless that makes too many different texts."""
        if not self._index.keys() >= set(texts):
            for text, row in zip(texts, rows, strict=True):
                self._index.setdefault(text, len(self._index))
                self.first_rows.setdefault(text, row)
        if len(self._index) > self._most:
            return False
        self.codes.extend(map(self._index.__getitem__, texts))
        return True


@dataclass
class Loaded:
    """A file's rows.

    Attributes:
        rows: A column for each role, and `row` for the row's number. The keys are categories.
        others: The remaining columns that have few values, by their place.
    """

    rows: pd.DataFrame
    others: dict[int, Coded]


def load(table: Table) -> Loaded:
    """All the rows that the table selects."""
    used = _chosen(table)
    coded = {role: Coded("i", parsing.MAX_CELLS) for role in used if role in keys.KEYS}
    numbers = {role: array("d") for role in used if role not in keys.KEYS}
    numbering = {*table.columns.get("run", []), *table.under(vocabulary.RUN)}
    runs = sorted(numbering - set(used.values()))
    spare = [column for column in range(len(table.header)) if column not in (*used.values(), *runs)]
    others = {column: Coded("B", _SETTING_VALUES) for column in spare}
    row_numbers, run_codes = array("q"), array("q")

    lines = _without_totals(table, used["n_ind"])
    while batch := list(islice(lines, max(_CELLS_AT_ONCE // len(table.header), 1))):
        rows = [line.number for line in batch]
        texts = list(zip(*(line.cells for line in batch), strict=True))
        row_numbers.extend(rows)
        for role, column in coded.items():
            if not column.extend(texts[used[role]], rows):
                raise ValueError(f"{table.name} has more than {parsing.MAX_CELLS:,} values of {role}")
        for role, values in numbers.items():
            values.extend(_numbers(table, role, texts[used[role]], rows))
        others = {place: column for place, column in others.items() if column.extend(texts[place], rows)}
        if runs and "step" in used:
            run_codes.extend(map(hash, zip(*(texts[column] for column in runs), strict=True)))
    if not row_numbers:
        raise ValueError(f"{table.name} has a header but no rows")

    columns = {
        role: _categories(table, role, coded[role]) if role in coded else np.asarray(numbers[role])
        for role in used
    }
    columns["row"] = np.asarray(row_numbers)
    if run_codes:
        columns["run"] = np.asarray(run_codes)
    return Loaded(pd.DataFrame(columns, copy=False), others)


def _chosen(table: Table) -> dict[str, int]:
    """The column of each role but `run`, which may have several. They come in the file's order."""
    used = {}
    for role, columns in table.columns.items():
        certain = [column for column in columns if table.is_certain(role, column)]
        if role in (*keys.KEYS, *NUMBERS) and len(certain or columns) > 1:
            choice = option("columns", f"{role}={table.title(columns[0])}")
            problem = f"two columns named {role}" if certain else f"several columns that could be {role}"
            raise ValueError(f"{table.name} has {problem}; pick one, as with {choice}")
        if role != "run":
            used[role] = columns[0]
    # Our own stratified legislatures are independent only between their groups.
    if (
        "legislature" in table.header
        and "group" in table.header
        and "group" not in table.layout.given.values()
    ):
        used["group"] = table.header.index("group")
    return dict(sorted(used.items(), key=lambda item: item[1]))


def _without_totals(table: Table, n_ind: int) -> Iterator[Line]:
    """The rows that are points. The first few that are named Total wait until it is clear what they are."""
    wanted = [columns[0] for role, columns in table.columns.items() if role in (*keys.KEYS, *NUMBERS)]
    waiting: list[Line] = []
    named_total = 0
    for line in table.rows():
        row = line.cells
        if row[0][:1].isdigit() and row[n_ind][:1].isdigit():
            yield line
            continue
        if not any(cells.clean(row[column]) for column in wanted):
            continue
        label = next((cell for cell in row if cell.strip() and not cell.isdigit()), "")
        if not cells.among(label, vocabulary.TOTAL, vocabulary.SUBTOTAL):
            yield line
        elif row[n_ind].strip()[:1].isdigit():
            named_total += 1
            waiting.append(line)
            if named_total >= _LABEL_ROWS:
                yield from waiting
                waiting.clear()


def _categories(table: Table, role: str, column: Coded) -> pd.Categorical:
    codes, values = pd.factorize(pd.Series(keys.values(table, role, column.first_rows)))
    return pd.Categorical.from_codes(codes.astype(np.int32)[np.asarray(column.codes)], values)


def _numbers(table: Table, role: str, texts: Sequence[str], rows: Sequence[int]) -> list[float]:
    values = []
    for text, row in zip(texts, rows, strict=True):
        try:
            value = float(text or "nan")
        except ValueError:
            value = _spelled(role, cells.clean(text))
        if math.isinf(value):
            if role in NUMBERS:
                raise parsing.refuse(f"{table.place(row)}: {role}", cells.clean(text), "a number")
            value = math.nan  # another simulator's votes or step may be anything
        values.append(value)
    return values


def _spelled(role: str, text: str) -> float:
    """A number with a decimal comma or a percent sign; NaN for a missing one, and infinity for other text."""
    # No metric reaches 1000, so a comma can only be a decimal mark.
    plain = cells.plain_number(text)
    try:
        number = float(plain.removesuffix("%"))
    except ValueError:
        return math.nan if cells.is_missing(text) else math.inf
    return number / 100 if plain.endswith("%") and role.startswith(("welfare", "productive")) else number
