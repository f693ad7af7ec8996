"""Tell the user how a seats file was understood."""

from collections.abc import Iterator
from pathlib import PurePath
from textwrap import TextWrapper

from parlmodel.readers.advice import listing
from parlmodel.readers.seats.entries import Entry, SeatsTable, seats_of

_WRAPPER = TextWrapper(100, initial_indent="  ", subsequent_indent="    ", break_on_hyphens=False)
_PARTIES_SHOWN = 30  # of each coalition, and of those in none
_REASONS = {"skipped": "as asked", "remark": "remarks", "footer": "under the total", "seatless": "no seats"}


def in_full(table: SeatsTable) -> str:
    """The account that opens a summary. It has no folder, and so is the same wherever the file lies."""
    title = f"Read {table.seats('party', 'independents')} seats from {PurePath(table.name).name}."
    unconfirmed = "not confirmed; add --total SEATS to check it against the chamber's known size"
    size = f"confirmed by {table.confirmed_by}" if table.confirmed_by else unconfirmed
    return f"{title}\n{of_rows(table)}\n  Size: {size}\n"


def of_rows(table: SeatsTable) -> str:
    """Indented lines that say what became of each row and column."""
    return "\n".join(map(_WRAPPER.fill, [*_members(table), *_columns(table), *_left_out(table)]))


def in_brief(table: SeatsTable) -> str:
    """The chamber in one line."""
    parties = [f"{party} ({party.coalition})".removesuffix(" ()") for party in table.with_seats("party")]
    independents = f"; independents {table.seats('independents')}" if table.seats("independents") else ""
    return f"{table.seats('party', 'independents')} seats: {listing(parties, 6)}{independents}"


def _members(table: SeatsTable) -> Iterator[str]:
    groups: dict[str, list[Entry]] = {}
    for party in table.of_kind("party"):
        groups.setdefault(party.coalition.casefold(), []).append(party)
    alone = "In no coalition" if len(groups) > 1 else "Parties, in no coalition"
    for name in sorted(groups, key=lambda name: not name):  # those in none come last
        title = f"Coalition {groups[name][0].coalition!r}" if name else alone
        yield f"{title} ({seats_of(groups[name])}): {listing(groups[name], _PARTIES_SHOWN)}"
    if labels := [repr(row.name) if row.name else "no party given" for row in table.of_kind("independents")]:
        yield f"Independents ({table.seats('independents')}): from {listing(labels)}"
    else:
        yield "Independents: none recognised; if a party above stands for them, add --independents-label NAME"


def _columns(table: SeatsTable) -> Iterator[str]:
    roles = [role for role in (*table.layout.roles, "independents") if role in table.used]
    titles = {role: table.title(table.used[role]) for role in roles}
    used = [role if title.casefold() == role else f"{role} = {title!r}" for role, title in titles.items()]
    sheet = f" on sheet {table.sheet.title!r}" if table.sheet.title else ""
    how = "; one seat a row" if table.options.roster else "; added up" if table.options.add_up else ""
    yield f"Columns{sheet}: {'one for each party' if table.options.wide else ', '.join(used)}{how}"
    selecting = [condition.column for condition in table.conditions]
    if unused := [table.header[c] for c in table.unused() if table.header[c] and c not in selecting]:
        yield f"Columns left out: {listing(unused, 20)}"


def _left_out(table: SeatsTable) -> Iterator[str]:
    if table.conditions:
        others = "" if table.options.wide else f"; {table.passed_over} others left out"
        yield f"Rows with {' and '.join(map(str, table.conditions))}{others}"
    for kind in dict.fromkeys(entry.kind for entry in table.entries):
        if kind not in ("party", "independents"):
            yield f"Rows left out ({_REASONS.get(kind, kind)}): {listing(table.of_kind(kind))}"
