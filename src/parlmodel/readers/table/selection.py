"""Pick the rows that the argument `where` asks for."""

from collections.abc import Iterable, Mapping
from difflib import get_close_matches
from functools import lru_cache, partial

from parlmodel import parsing
from parlmodel.readers import cells
from parlmodel.readers.advice import listing

_VALUES_KEPT = 5000  # to choose suggestions from


def read_where(where: object) -> dict[str, str]:
    """The argument `where`, checked and as text."""
    if not isinstance(where, Mapping | None):
        raise parsing.refuse("where", where, "a mapping such as {'year': 2017}")
    wanted = {}
    for header, value in (where or {}).items():
        if isinstance(value, Iterable) and not isinstance(value, str):
            raise parsing.refuse(f"where's {header}", value, "one value")
        wanted[cells.clean(str(header))] = "" if value is None else cells.clean(str(value))
    return wanted


class Condition:
    """One column's wanted value, and what the rows that were tested had in its place."""

    def __init__(self, header: str, column: int, value: str) -> None:
        self.header = header
        self.column = column
        self.value = value
        self.was_met = False
        self.ends_in_blank = False  # as where a value is written only in the first row of its group
        self._met_last = False
        self._seen: dict[str, None] = {}
        self._matches = lru_cache(maxsize=_VALUES_KEPT)(partial(_matches, value))

    def __str__(self) -> str:
        return f"{self.header} = {self.value}"

    def test(self, row: list[str]) -> bool:
        """Whether the row has the value."""
        cell = row[self.column]
        is_met = self._matches(cell)
        if is_met:
            self.was_met = True
        elif self._met_last and not cell.strip():
            self.ends_in_blank = True
        if not self.was_met and len(self._seen) < _VALUES_KEPT:
            self._seen[cell] = None
        self._met_last = is_met
        return is_met

    def alternatives(self) -> str:
        """The values that the column does have, the nearest first."""
        values = cells.distinct(map(cells.clean, self._seen))
        near = get_close_matches(self.value, values, n=4)
        return listing(cells.distinct([*near, *values])) or "only empty cells"


def _matches(value: str, cell: str) -> bool:
    return cells.same(cells.clean(cell), value)
