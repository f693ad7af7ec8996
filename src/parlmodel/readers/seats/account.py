"""Tell the user how a seats file was understood."""

import textwrap
from collections.abc import Iterator, Sequence
from pathlib import PurePath

from parlmodel.chambers.chamber import Chamber, Party
from parlmodel.readers.advice import listing
from parlmodel.readers.seats.entries import Entry, Notes

_WIDTH = 100  # characters
_PARTIES_SHOWN = 30  # of each coalition, and of those in none
_COALITIONS_SHOWN = 15


def account(notes: Notes, chamber: Chamber, independents: Sequence[Entry]) -> str:
    """A few lines for a terminal."""
    lines = [*_parties(chamber), _independents(chamber, independents), *_sources(notes)]
    filled = [textwrap.fill(line, _WIDTH, initial_indent="  ", subsequent_indent="    ") for line in lines]
    # Without its folder, the text is the same wherever the file lies.
    title = f"Read {chamber.seats} seats from {PurePath(notes.table.name).name}."
    return "".join(f"{line}\n" for line in [title, *filled])


def _parties(chamber: Chamber) -> Iterator[str]:
    groups: dict[str, list[Party]] = {}
    for party in chamber.parties:
        groups.setdefault(party.coalition.casefold(), []).append(party)
    alone = groups.pop("", [])
    coalitions = list(groups.values())
    for parties in coalitions[:_COALITIONS_SHOWN]:
        yield f"Coalition {parties[0].coalition!r} {_members(parties)}"
    if hidden := coalitions[_COALITIONS_SHOWN:]:
        yield f"In {len(hidden)} more coalitions {_members([party for group in hidden for party in group])}"
    if alone:
        yield f"{'In no coalition' if coalitions else 'Parties, in no coalition'} {_members(alone)}"


def _members(parties: Sequence[Party]) -> str:
    seats = sum(party.seats for party in parties)
    return f"({seats}): {listing((f'{party.name} {party.seats}' for party in parties), _PARTIES_SHOWN)}"


def _independents(chamber: Chamber, entries: Sequence[Entry]) -> str:
    if not entries:
        return "Independents: none"
    labels = listing(repr(entry.name) if entry.name else "no party given" for entry in entries)
    return f"Independents ({chamber.independents}): from {labels}"


def _sources(notes: Notes) -> Iterator[str]:
    table = notes.table
    used = []
    for role in ("party", "seats", "coalition", "independents"):
        if role in notes.used:
            title = table.title(notes.used[role])
            used.append(role if title.casefold() == role else f"{role} = {title!r}")
    ending = "" if "seats" in notes.used else "; one seat a row"
    yield f"Columns: {', '.join(used)}{ending}"

    taken = {*notes.used.values(), *(condition.column for condition in table.conditions)}
    if spare := [header for column, header in enumerate(table.header) if header and column not in taken]:
        yield f"Columns left out: {listing(spare, 20)}"
    if table.conditions:
        yield f"Rows with {' and '.join(map(str, table.conditions))}; {table.passed_over} others left out"
    for reason, rows in notes.left_out.items():
        yield f"Rows left out ({reason}): {listing(rows)}"
