"""Rows of cells, as every format gives them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple


class Line(NamedTuple):
    number: int
    cells: list[str]
    hidden: bool = False
    merged: tuple[int, ...] = ()  # the columns whose cell is merged with the one above


class Sheet(NamedTuple):
    """A sheet of a workbook, a text as one delimiter cuts it, or a list of records."""

    lines: Callable[[], Iterator[Line]]  # from the start, at each call
    title: str = ""  # only in a workbook
    hidden: bool = False
    delimiter: str = ""  # only in a text
    quotes_row_names: bool = False  # as R writes them


class File(NamedTuple):
    name: str  # for messages
    size: int  # about how many bytes one pass reads
    sheets: list[Sheet]
