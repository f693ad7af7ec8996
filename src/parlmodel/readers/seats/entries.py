"""A table of seats, and its rows as they are understood."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Literal

from parlmodel.readers.table.body import Table

Seated = Literal["party", "independents", "vacant"]
Kind = Seated | Literal["total", "subtotal", "heading", "footer", "remark", "skipped", "seatless"]
SEATED: tuple[Seated, ...] = ("party", "independents", "vacant")


@dataclass(eq=False)
class Entry:
    """A row of a table of seats, or all of a roster's members with one label."""

    row: int
    name: str
    kind: Kind
    seats: int = 0
    has_count: bool = True  # False if the cell of seats holds no number
    coalition: str = ""
    cells: list[str] = field(default_factory=list)
    aliases: list[str] = field(default_factory=list)  # its names in other columns

    def __str__(self) -> str:
        name = self.name or f"row {self.row}"
        return f"{name} {self.seats}" if self.seats or (self.kind == "party" and self.has_count) else name


@dataclass(eq=False)
class SeatsTable(Table):
    """A table with what is known of it so far. Each step reads it and adds to it."""

    entries: list[Entry] = field(default_factory=list)  # a row that does not count says so by its kind
    used: dict[str, int] = field(default_factory=dict)  # the column of each role
    confirmed_by: str = ""  # what confirms the chamber's size

    def of_kind(self, *kinds: Kind) -> list[Entry]:
        return [entry for entry in self.entries if entry.kind in kinds]

    def with_seats(self, *kinds: Kind) -> list[Entry]:
        return [entry for entry in self.of_kind(*kinds) if entry.seats]

    def seats(self, *kinds: Kind) -> int:
        return seats_of(self.of_kind(*kinds))

    def unused(self) -> list[int]:
        """The columns that have no role."""
        return [column for column in range(len(self.header)) if column not in self.used.values()]


def seats_of(entries: Iterable[Entry]) -> int:
    return sum(entry.seats for entry in entries)
