"""Tell parties from independents, vacant seats, sums and remarks, by their names."""

import re
from collections.abc import Iterable, Sequence

from parlmodel import parsing
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import hint
from parlmodel.readers.options import Options, flag
from parlmodel.readers.seats.account import Entry, Kind, SeatsTable

NOT_COMPUTED = "the formula {!r} has no saved value; open the file in a spreadsheet, recalculate and save it"
_PARTS = re.compile(r" [-–—] |[()/,&:]| (?:and|und|et|y) ")
_INDEPENDENTS = (vocabulary.INDEPENDENTS, vocabulary.INDEPENDENTS_SHORT)


def entry_of(table: SeatsTable, number: int, row: list[str], synonyms: Sequence[int]) -> Entry:
    """The entry for a row, without its seats. `synonyms` are the columns that also name its party."""
    name = cells.without_footnotes(row[table.used["party"]])
    check_is_name(table, name, number)
    names = [name, *(row[column] for column in synonyms if row[column])]
    if any(table.header[column] == "party_name_short" and row[column] == "none" for column in synonyms):
        names.append("independents")  # as ParlGov has them
    aliases = [row[column] for column in synonyms if not cells.is_missing(row[column])]
    return Entry(number, name, kind_of(names, table.options), cells=row, aliases=aliases)


def kind_of(names: Sequence[str], options: Options) -> Kind:
    """What a row with these names is. The first is its own."""
    is_vacant = any(_is_all_among(name, vocabulary.VACANT) for name in names)
    if is_listed(names, options.skip):
        return "vacant" if is_vacant else "skipped"
    # IND and SUM may be short for a party that another column names.
    in_full = any(_is_all_among(name, vocabulary.INDEPENDENTS) for name in names)
    in_short = all(_is_all_among(name, *_INDEPENDENTS) for name in names)
    if in_full or in_short or is_listed(names, options.independents):
        return "independents"
    if is_vacant:
        return "vacant"
    if {cells.among(name, vocabulary.TOTAL) for name in names if cells.key(name)} == {True}:
        return "total"
    if cells.among(names[0], vocabulary.SUBTOTAL):
        return "subtotal"
    return "remark" if is_remark(names[0]) else "party"


def is_listed(names: Iterable[str], labels: Iterable[str]) -> bool:
    """Whether one of the names is among the user's labels."""
    return not set(map(_spelling, labels)).isdisjoint(map(_spelling, names))


def is_remark(name: str) -> bool:
    """Whether the name is one such as "Turnout", "Source: the clerk" or "of which women"."""
    words = cells.words(name)
    is_part = any(cells.among(" ".join(words[:n]), vocabulary.PARTS) for n in (1, 2) if len(words) > n)
    is_caption = ":" in name and cells.among(name.partition(":")[0], vocabulary.CAPTIONS)
    return is_caption or is_part or cells.among(name, vocabulary.REMARKS)


def side(name: str) -> str | None:
    """The side that a name such as "Official opposition" or "Government (67)" stands for."""
    core = _without(name, vocabulary.SIDE_FILLERS)
    return next((found for found, known in vocabulary.SIDES.items() if cells.among(core, known)), None)


def check_is_name(table: SeatsTable, text: str, row: int) -> None:
    """Refuse a nested object, or a workbook's formula or error, where a name should be."""
    if text.startswith(("{'", "[{'")):
        raise table.refuse("a name is a nested object; in Python, flatten it with pandas.json_normalize", row)
    if table.sheet.title and re.match(r"=($|.*[A-Za-z])|#(REF!|NAME\?|VALUE!)", text):
        raise table.refuse(NOT_COMPUTED.format(text), row)


def warn_of_unused(table: SeatsTable, option: str, names: Sequence[str]) -> None:
    """A label in this option that matches none of the names is probably mistyped."""
    for label in getattr(table.options, option):
        if not is_listed(names, [label]):
            guess = parsing.suggestion(label, names)
            table.warn(f"nothing is named {label!r}, so {flag(option)} does nothing with it.{guess}")


def warn_of_doubtful(table: SeatsTable) -> None:
    """Warn of vacant seats, and of each party that may be none, such as Others or Speaker."""
    for entry in table.with_seats("vacant"):
        if not is_listed([entry.name, *entry.aliases], table.options.skip):
            message = f"vacant seats ({entry.seats}) are left out, so a quorum is a share of the others"
            table.warn(message, entry.row, [hint("that is right", skip=(entry.name,))])
    for entry in table.with_seats("party"):
        names = [entry.name, max([entry.name, *entry.aliases], key=len)]
        texts = [*names, *(part for name in names for part in _parts(name)[:1])]
        hints = [hint("they are independents", independents=(entry.name,))]
        if any(cells.among(text, vocabulary.NOT_VOTING) for text in texts):
            hints.append(hint("they have no vote", skip=(entry.name,)))
        is_doubtful = any(cells.among(text, vocabulary.DOUBTFUL, *_INDEPENDENTS) for text in texts)
        starts_so = any(cells.among(name.partition(" ")[0], vocabulary.DOUBTFUL_STARTS) for name in names)
        if is_doubtful or starts_so or len(hints) > 1 or cells.is_dash(entry.name):
            table.warn(f"{entry.name!r} is counted as one party of {entry.seats}", entry.row, hints)


def _spelling(name: str) -> str:
    return cells.without_footnotes(name).casefold().rstrip(".*")


def _without(name: str, fillers: tuple[str, ...]) -> str:
    """The name's words, without counts and fillers."""
    return " ".join(word for word in cells.words(name) if not (word.isdigit() or cells.among(word, fillers)))


def _parts(name: str) -> list[str]:
    """The parts of a name such as "Independent members - IND", without words for persons."""
    return cells.distinct(_without(part, vocabulary.PERSONS) for part in _PARTS.split(name))


def _is_all_among(name: str, *lists: tuple[str, ...]) -> bool:
    return cells.among(name, *lists) or {cells.among(part, *lists) for part in _parts(name)} == {True}
