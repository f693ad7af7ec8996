"""A row of a seats file as it is understood, and the notes taken on the way."""

from dataclasses import dataclass, field
from typing import Literal

from parlmodel.readers.table.body import Table

Kind = Literal["party", "independents", "vacant", "total", "subtotal", "remark", "skipped"]


@dataclass(eq=False)
class Entry:
    """A row of a table of seats, or all of a roster's members with one label."""

    row: int
    name: str
    kind: Kind
    seats: int | None  # None if the cell holds no count
    coalition: str = ""
    cells: list[str] = field(default_factory=list)
    aliases: list[str] = field(default_factory=list)  # its names in other columns

    def __str__(self) -> str:
        return f"{self.name!r} (row {self.row})"


@dataclass
class Notes:
    """What the user should be told of a table."""

    table: Table
    used: dict[str, int] = field(default_factory=dict)  # the column of each role
    left_out: dict[str, list[str]] = field(default_factory=dict)  # rows, by the reason

    def leave_out(self, entry: Entry, reason: str) -> None:
        """Note a row that does not count."""
        name = entry.name or f"row {entry.row}"
        self.left_out.setdefault(reason, []).append(f"{name} {entry.seats}" if entry.seats else name)

    def warn(self, message: str, entry: Entry | None = None) -> None:
        """Note a doubt about the table or one of its rows."""
        self.table.doubts.append(f"{self._place(entry)}: {message}")

    def refuse(self, message: str, entry: Entry | None = None) -> ValueError:
        """The error for the table or one of its rows."""
        return ValueError(f"{self._place(entry)}: {message}")

    def _place(self, entry: Entry | None) -> str:
        return self.table.place(entry.row) if entry else self.table.name
