"""Read a chamber from a seats file."""

import warnings
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from parlmodel import parsing
from parlmodel.chambers.chamber import Chamber, Party
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import option
from parlmodel.readers.seats import roster as members
from parlmodel.readers.seats import tally
from parlmodel.readers.seats.account import account
from parlmodel.readers.seats.columns import layout
from parlmodel.readers.seats.entries import Entry, Notes
from parlmodel.readers.seats.labels import Labels, warn_if_doubtful
from parlmodel.readers.table.body import open_table


@dataclass(frozen=True)
class SeatsReading:
    """A chamber, with an account of how its file was understood.

    Attributes:
        chamber: The parties and independents.
        account: The text that `describe` gives.
        doubts: The warnings that the reading gave.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("seats.csv").write_text("party,seats\\nHarbour,60\\nSummit,40\\n")
        >>> reading = pm.read_seats("seats.csv")
        >>> reading.chamber.seats, reading.doubts
        (100, ())
    """

    chamber: Chamber
    account: str = ""
    doubts: tuple[str, ...] = ()

    def describe(self) -> str:
        """The parties, coalitions and independents, the columns used, and the rows and columns left out."""
        return self.account


def read_chamber(
    path: str | Path,
    *,
    columns: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
    roster: bool = False,
    independents: Iterable[str] | None = (),
    skip: Iterable[str] | None = (),
) -> Chamber:
    """The chamber in a table of parties and seats, or in a list of members.

    The usual headers and labels are recognised in several languages. Totals, headings and vacant seats are
    not counted. A guess that would change the chamber gives a warning or a ``ValueError``, which names the
    argument that settles it.

    Args:
        path: A CSV, Markdown or xlsx file, or ``-`` for standard input.
        columns: The header, or the number from 1, of the column that holds `party`, `seats` or `coalition`.
            An empty header says that there is no such column.
        where: The value that a row must have under each header. Numbers compare as numbers, and text in any
            letter case. In a workbook, the key ``sheet`` picks a sheet.
        roster: Count one seat a row.
        independents: More names of rows that hold independents.
        skip: Names of rows to leave out.

    Returns:
        The chamber, with its parties in the file's order.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("years.csv").write_text("year,club,seats\\n2019,HP,9\\n2023,HP,6\\n2023,Ind.,3\\n")
        >>> pm.read_chamber("years.csv", columns={"party": "club"}, where={"year": 2023})
        Chamber(parties=(Party(name='HP', seats=6, coalition=''),), independents=3)
    """
    reading = _read(path, columns, where, roster, Labels(independents, skip))
    return reading.chamber


def read_seats(
    path: str | Path,
    *,
    columns: Mapping[str, str] | None = None,
    where: Mapping[str, object] | None = None,
    roster: bool = False,
    independents: Iterable[str] | None = (),
    skip: Iterable[str] | None = (),
) -> SeatsReading:
    """The chamber that `read_chamber` gives, with an account of how the file was understood.

    Args:
        path: A CSV, Markdown or xlsx file, or ``-`` for standard input.
        columns: The headers of `party`, `seats` and `coalition`, where they are not the usual ones.
        where: The value that a row must have under each header.
        roster: Count one seat a row.
        independents: More names of rows that hold independents.
        skip: Names of rows to leave out.

    Returns:
        The chamber and the account.

    Example:
        >>> from pathlib import Path
        >>> _ = Path("sitze.csv").write_text("Partei;Sitze\\nHafen;60\\nAue;38\\nparteilos;2\\nSumme;100\\n")
        >>> print(pm.read_seats("sitze.csv").describe(), end="")
        Read 100 seats from sitze.csv.
          Parties, in no coalition (98): Hafen 60, Aue 38
          Independents (2): from 'parteilos'
          Columns: party = 'Partei', seats = 'Sitze'
          Rows left out (sums): Summe 100
    """
    return _read(path, columns, where, roster, Labels(independents, skip))


def _read(path: str | Path, columns: object, where: object, roster: bool, labels: Labels) -> SeatsReading:
    roster = parsing.flag("roster", roster)
    with open_table(path, layout(columns, roster), where) as table:
        notes = Notes(table)
        entries = members.entries(notes, labels) if roster else tally.entries(notes, labels)
        _note_vacancies(notes, [entry for entry in entries if entry.kind == "vacant" and entry.seats])
        independents = [entry for entry in entries if entry.kind == "independents"]
        parties = [_party(notes, entry) for entry in entries if entry.kind == "party"]
        seats = _independents(notes, independents)
        try:
            chamber = Chamber(parties, seats)
        except ValueError as error:
            raise notes.refuse(str(error)) from None
    for doubt in table.doubts:
        warnings.warn(doubt, stacklevel=3)
    return SeatsReading(chamber, account(notes, chamber, independents), tuple(table.doubts))


def _party(notes: Notes, entry: Entry) -> Party:
    if not entry.name:
        raise notes.refuse(
            f"party is missing; name the row, or count it with {option('independents', '')}, "
            f"or leave it out with {option('skip', '')}",
            entry,
        )
    if entry.seats:
        warn_if_doubtful(notes, entry)
    return Party(entry.name, entry.seats or 0, entry.coalition)


def _independents(notes: Notes, entries: Sequence[Entry]) -> int:
    for entry in entries:
        if entry.seats and entry.coalition and not cells.among(entry.coalition, vocabulary.INDEPENDENTS):
            notes.warn(f"independents join no coalition; {entry.coalition!r} is ignored", entry)
    return sum(entry.seats or 0 for entry in entries)


def _note_vacancies(notes: Notes, entries: Sequence[Entry]) -> None:
    for entry in entries:
        notes.leave_out(entry, "vacant")
        notes.warn(
            f"vacant seats ({entry.seats}) are left out, so a quorum is a share of the others; "
            f"{option('skip', entry.name)} confirms it",
            entry,
        )
