"""Read a table that gives each party's seats."""

import re
from collections.abc import Sequence

from parlmodel import parsing
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, option
from parlmodel.readers.rows.sheet import Line
from parlmodel.readers.seats import coalitions, columns, many, sums
from parlmodel.readers.seats.entries import Entry, Notes
from parlmodel.readers.seats.labels import Labels, side

MAX_ROWS = 20_000  # of those that `where` selects; all of ParlGov's cabinets are fewer
_MAX_CELLS = 2_000_000

# A count's decoration: footnote marks, and a change or a share in brackets.
_DECORATION = re.compile(r"(?<=\d) ?(\*+|[¹²³⁰-⁹]+|\([-+−–±▲▼=][^()]*\)|\([^()]*%\))$")
_OUT_OF = re.compile(r"(\d{1,7}) ?(?:/|of|out of) ?(\d{1,7})")


def entries(notes: Notes, labels: Labels) -> list[Entry]:
    """The parties, independents and vacant seats of the table."""
    lines = _lines(notes)
    rows = [line.cells for line in lines]
    seats = notes.used["seats"] = columns.seats_column(notes, rows)
    seated = [row for row in rows if row[seats][:1].isdigit()]
    notes.used["party"] = columns.party_column(notes.table, seated or rows, distinct=True)
    aliases = columns.namesakes(notes.table, notes.used["party"])
    found = [_entry(notes, line, labels, aliases) for line in lines]
    labels.warn_of_unused(notes, cells.distinct(entry.name for entry in found))

    _check_counts(notes, found)
    members = [entry for entry in found if entry.kind in ("party", "independents")]
    many.check_is_one_chamber(notes, members)
    counted = [entry for entry in found if entry.seats]
    if len(counted) > 2 * parsing.MAX_PARTIES:
        raise notes.refuse(f"{len(counted)} rows have seats, but the limit is {parsing.MAX_PARTIES} parties")
    coalitions.read_column(notes, members)
    kept, has_total = sums.without_sums(notes, found)
    is_complete = _check_size(notes, kept) or has_total
    _check_empty_cells(notes, kept, is_complete)
    return _with_independents_of_scan(notes, _leave_out_seatless(notes, kept))


def _lines(notes: Notes) -> list[Line]:
    most = min(MAX_ROWS, _MAX_CELLS // len(notes.table.header))
    lines: list[Line] = []
    for line in notes.table.rows():
        if len(lines) == most:
            raise notes.refuse(
                f"more than {most:,} rows cannot be one chamber; "
                f"pick one with {option('where', 'HEADER=VALUE')}, or add {option('roster')} "
                "if each row is one member"
            )
        lines.append(line._replace(cells=[cell and cells.clean(cell) for cell in line.cells]))
    return lines


def _entry(notes: Notes, line: Line, labels: Labels, aliases: list[int]) -> Entry:
    row = line.cells
    name = cells.without_footnotes(row[notes.used["party"]])
    kind = labels.kind(name, {notes.table.header[column]: row[column] for column in aliases})
    if not name and kind == "party":
        first = next((cell for cell in row if cell and not cell.isdigit()), "")
        if (other := labels.kind(first, {})) in ("total", "subtotal", "remark", "vacant"):
            name, kind = first, other
        elif "total" in cells.words(first):
            name, kind = first, "subtotal"
    text = _plain(row[notes.used["seats"]])
    seats = int(text) if text.isdecimal() and len(text) < 7 else None
    return Entry(line.number, name, kind, seats, cells=row, aliases=columns.other_names(row, aliases))


def _plain(text: str) -> str:
    """A cell of seats as a bare count, if it is ``58[a]``, ``58 (+4)``, ``58.0`` or ``58 / 120``."""
    text = _DECORATION.sub("", cells.without_footnotes(text))
    if out_of := _OUT_OF.fullmatch(text):
        return out_of[1]
    return re.sub(r"(?<=\d)[.,]0{1,2}$", "", text)


def _check_counts(notes: Notes, found: list[Entry]) -> None:
    """Read the counts that are not bare digits. Under the last total, a cell may hold anything."""
    totals = [entry.row for entry in found[1:] if entry.kind == "total" and entry.seats]
    for entry in found:
        text = _plain(entry.cells[notes.used["seats"]])
        if entry.seats is not None or cells.is_missing(text):
            continue
        try:
            entry.seats = cells.count("seats", text)
        except ValueError as error:
            is_free = entry.kind in ("remark", "skipped") or (bool(totals) and entry.row > totals[-1])
            is_formula = entry.kind in ("total", "subtotal") and not text[0].isdigit()
            if not is_free and not is_formula:
                raise notes.refuse(
                    f"{error}; if the row is no party, add {option('skip', entry.name)}", entry
                ) from None


def _check_size(notes: Notes, kept: list[Entry]) -> bool:
    """Whether the file states the chamber's size, beside each party's seats, and the rows fill it."""
    seated = [entry for entry in kept if entry.seats]
    shares = [_OUT_OF.match(cells.without_footnotes(entry.cells[notes.used["seats"]])) for entry in seated]
    wholes = {int(share[2]) for share in shares if share}
    filled = sum(entry.seats or 0 for entry in seated)
    if len(wholes) > 1 or (wholes and min(wholes) < filled):
        raise notes.refuse(f"the seats are given out of {listing(sorted(wholes))}, but they sum to {filled}")
    for column in columns.size_columns(notes):
        values = {_plain(entry.cells[column]) for entry in seated}
        if len(values) == 1 and len(seated) > 1:
            wholes |= {int(value) for value in values if value.isdecimal() and len(value) < 8}
    if wholes and filled not in wholes:
        notes.warn(f"the rows hold {filled} seats, but the file gives the chamber {listing(sorted(wholes))}")
    return filled in wholes


def _check_empty_cells(notes: Notes, kept: list[Entry], is_complete: bool) -> None:
    """An empty cell of seats means none only if the rest of the file suggests it."""
    empty = []
    for entry in kept:
        text = entry.cells[notes.used["seats"]]
        if entry.seats is not None or entry.kind != "party" or not entry.name:
            continue
        has_more = any(cell for column, cell in enumerate(entry.cells) if column not in notes.used.values())
        if side(entry.name):
            notes.warn(
                f"{entry.name!r} has no seats and is left out; if it heads a coalition, "
                "name that in a column `coalition`",
                entry,
            )
        elif not is_complete and not cells.is_dash(cells.without_footnotes(text)):
            if not has_more:
                raise notes.refuse(f"seats is missing; write 0, or add {option('skip', entry.name)}", entry)
            empty.append(entry)
    for column in notes.table.columns.get("coalition", []):
        if heads := [
            entry for entry in kept if not entry.name and entry.seats is None and entry.cells[column]
        ]:
            raise notes.refuse("a coalition stands alone in this row; name it beside each party", heads[0])
    if empty:
        notes.warn(f"no seats are given for {listing(empty)}, which are left out")


def _leave_out_seatless(notes: Notes, kept: Sequence[Entry]) -> list[Entry]:
    """A party with 0 seats stays, unless its name is taken or there are too many."""
    taken = {entry.name.casefold() for entry in kept if entry.seats}
    has_room = len(kept) <= parsing.MAX_PARTIES
    seated = []
    for entry in kept:
        name = entry.name.casefold()
        if entry.seats or (entry.seats == 0 and has_room and name and name not in taken):
            seated.append(entry)
            taken.add(name)
        else:
            notes.leave_out(entry, "no seats")
    return seated


def _with_independents_of_scan(notes: Notes, kept: list[Entry]) -> list[Entry]:
    """Our own table of seats at each n_ind has the independents in that column, and no row for them."""
    if any(entry.kind == "independents" for entry in kept):
        return kept
    for column in notes.table.under(vocabulary.N_IND[:1]):
        values = {entry.cells[column] for entry in kept}
        if len(values) == 1 and kept[0].cells[column].isdecimal():
            notes.used["independents"] = column
            seats = cells.count(f"{notes.table.name}: n_ind", kept[0].cells[column])
            return [*kept, Entry(kept[0].row, "n_ind", "independents", seats)]
    return kept
