"""Rows of cells, as every format gives them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import NamedTuple


class Line(NamedTuple):
    """A row of cells as the file has them."""

    number: int
    cells: list[str]
    hidden: bool = False
    merged: tuple[int, ...] = ()  # the columns whose cell is merged with the one above


@dataclass(frozen=True)
class Sheet:
    """A sheet of a workbook, a text as one delimiter cuts it, or a list of records."""

    lines: Callable[[], Iterator[Line]]  # from the start, at each call
    size: int  # about how many bytes one pass reads
    title: str = ""  # only in a workbook
    hidden: bool = False
    delimiter: str = ""  # only in a text
    quotes_row_names: bool = False  # as R writes them
