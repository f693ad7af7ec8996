"""Read a chamber from a seats file."""

import warnings
from pathlib import Path

from parlmodel import values
from parlmodel.chambers.chamber import Chamber, Party
from parlmodel.files.sheets import Row, read_rows, slug, whole_cell

_PLACEHOLDERS = ("", "no", "none", "na", "n_a", "null", "nan", "false", "0")


def read_chamber(path: str | Path) -> Chamber:
    """The chamber in a CSV or xlsx file with the columns `party`, `seats` and optionally `coalition`.

    A row named Independent or Independents holds today's independents. A Total row is only checked.
    """
    rows = read_rows(path, ["party", "seats"], ["coalition"])
    parties, independents = [], 0
    seen: dict[str, str] = {}
    for row in (row for row in rows if not row.is_total):
        name, coalition = row.cells["party"], row.cells.get("coalition", "")
        if not name:
            raise ValueError(f"{row.place}: party is missing (if this row is the sum, name it Total)")
        seats = whole_cell(row, "seats", values.MAX_SEATS)
        is_independents = slug(name) in ("independent", "independents")
        key = "independents" if is_independents else name.casefold()
        if key in seen:
            raise ValueError(f"{row.place}: {name!r} is a duplicate of {seen[key]}")
        seen[key] = row.place
        if not is_independents:
            parties.append(Party(name, seats, coalition))
            continue
        independents = seats
        if slug(coalition) not in _PLACEHOLDERS:
            warnings.warn(
                f"{row.place}: independents join no coalition; {coalition!r} is ignored", stacklevel=2
            )
    try:
        chamber = Chamber(parties, independents)
    except ValueError as error:
        raise ValueError(f"{path}: {error}") from None
    _check_totals(rows, chamber)
    _warn_of_placeholders(path, parties)
    return chamber


def _check_totals(rows: list[Row], chamber: Chamber) -> None:
    totals = [row for row in rows if row.is_total and not slug(row.cells["party"]).startswith("sub")]
    is_stated = totals and totals[-1].cells["seats"][:1].isdigit()
    if is_stated and (stated := whole_cell(totals[-1], "seats", values.MAX_SEATS)) != chamber.seats:
        raise ValueError(f"{totals[-1].place}: the total is {stated}, but the rows sum to {chamber.seats}")
    halves = [party.name for party in chamber.parties if 2 * party.seats == chamber.seats]
    for row in rows:
        if totals or (name := row.cells["party"]) not in halves:
            continue
        if "total" in slug(name).split("_"):
            raise ValueError(f"{row.place}: {name!r} holds the sum of the other rows; name it Total")
        if row is rows[-1] and len(rows) > 3:
            warnings.warn(
                f"{row.place}: {name!r} equals the sum above it but counts as a party", stacklevel=3
            )


def _warn_of_placeholders(path: str | Path, parties: list[Party]) -> None:
    coalitions = [party.coalition.casefold() for party in parties]
    for name in dict.fromkeys(coalitions):
        if name and slug(name) in _PLACEHOLDERS and coalitions.count(name) > 1:
            warnings.warn(
                f"{path}: the parties marked {name!r} form a coalition; leave the cell empty for none",
                stacklevel=3,
            )
