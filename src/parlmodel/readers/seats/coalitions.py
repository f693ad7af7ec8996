"""Read each party's coalition from a column of names, or of yes and no."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, option
from parlmodel.readers.seats.entries import Entry, Notes
from parlmodel.readers.seats.labels import has_word, side

GOVERNMENT = "Government"  # the name of the coalition that a column of yes and no marks


def read_column(notes: Notes, members: Sequence[Entry]) -> None:
    """Choose the column of coalitions, if there is one, and give each member its own."""
    table = notes.table
    members = [entry for entry in members if entry.seats is not None]
    candidates = [
        column for column in table.columns.get("coalition", []) if column not in notes.used.values()
    ]
    certain = [column for column in candidates if table.is_certain("coalition", column)]
    if len(certain) > 1:
        choice = option("columns", f"coalition={table.title(certain[0])}")
        raise notes.refuse(f"there are two columns named coalition; pick one by its number, as with {choice}")
    usable = certain or [column for column in candidates if _is_usable(notes, column, members)]
    readings = {column: _names(notes, column, members) for column in usable}
    if len({_grouping(names) for names in readings.values()}) > 1:
        titles = listing(repr(table.title(column)) for column in usable)
        choice = option("columns", f"coalition={table.title(usable[0])}")
        raise notes.refuse(f"the coalitions could be in any of {titles}; say which, as with {choice}")
    if not usable:
        _warn_of_other_columns(notes, members)
        return
    column = notes.used["coalition"] = usable[0]
    for entry, name in zip(members, readings[column], strict=True):
        entry.coalition = name
    if not any(readings[column]):
        _warn_of_other_columns(notes, members)
    _warn_of_names(notes, column, [entry for entry in members if entry.kind == "party" and entry.seats])


def _is_none(text: str) -> bool:
    return cells.is_missing(text) or cells.among(text, vocabulary.NO_COALITION)


def _texts(column: int, members: Sequence[Entry]) -> list[str]:
    return [cells.without_footnotes(entry.cells[column]) for entry in members]


def _are_flags(texts: Sequence[str]) -> bool:
    flags = {text.casefold(): cells.flag(text) for text in texts if not cells.is_missing(text)}
    # Two ways to say yes, such as X and Y, are rather two names.
    letters = [text for text, flag in flags.items() if flag and len(text) == 1]
    return None not in flags.values() and len(letters) < 2


def _is_usable(notes: Notes, column: int, members: Sequence[Entry]) -> bool:
    """Whether a column with a usual header holds coalitions. A `cabinet` may also be a name or a count."""
    texts = _texts(column, members)
    named = [text for text in texts if not _is_none(text)]
    if not named:
        return False
    if _are_flags(texts):
        return True
    if cells.among(notes.table.header[column], vocabulary.GOVERNMENT):
        return any(side(text) == "government" for text in named)
    is_constant = len(named) == len(texts) and len(set(named)) == 1
    return not is_constant and any(cells.number(text) is None for text in named)


def _names(notes: Notes, column: int, members: Sequence[Entry]) -> list[str]:
    texts = _texts(column, members)
    for entry, text in zip(members, texts, strict=True):
        if notes.table.sheet.title and text.startswith(("=", "#REF!", "#NAME?", "#VALUE!")):
            raise notes.refuse(
                f"the coalition {text!r} has no value; recalculate the workbook and save it", entry
            )
    header = notes.table.header[column]
    if _are_flags(texts):
        is_own_word = cells.key(header) == "coalition" and not any(
            cells.flag(text) is False for text in texts
        )
        name = GOVERNMENT if cells.among(header, vocabulary.GOVERNMENT, vocabulary.COALITION) else header
        return [(text if is_own_word else name or GOVERNMENT) if cells.flag(text) else "" for text in texts]
    first: dict[str, str] = {}
    names = []
    for text in texts:
        spelling = first.setdefault(text.casefold().rstrip(".,;:* "), text)
        names.append("" if _is_none(text) else text if text.casefold() == spelling.casefold() else spelling)
    return names


def _grouping(names: Sequence[str]) -> tuple[int, ...]:
    """For each party, the first that it sides with."""
    first: dict[str | int, int] = {}
    return tuple(first.setdefault(name.casefold() or index, index) for index, name in enumerate(names))


def _warn_of_names(notes: Notes, column: int, parties: Sequence[Entry]) -> None:
    sizes = Counter(entry.coalition.casefold() for entry in parties if entry.coalition)
    names = {entry.coalition.casefold(): entry.coalition for entry in parties if entry.coalition}
    is_certain = notes.table.is_certain("coalition", column)
    for folded, name in names.items():
        is_doubtful = cells.among(name, vocabulary.DOUBTFUL, vocabulary.INDEPENDENTS) or cells.key(name) in (
            "",
            "0",
        )
        is_opposition = side(name) == "opposition" and not is_certain
        if sizes[folded] > 1 and (
            (is_doubtful and not cells.among(name, vocabulary.MAJORITY)) or is_opposition
        ):
            notes.warn(f"the parties marked {name!r} form a coalition; leave the cell empty for none")
    spellings: dict[str, str] = {}
    for name in names.values():
        if (other := spellings.setdefault(cells.key(name), name)) != name:
            notes.warn(f"{other!r} and {name!r} are two coalitions; spell them alike if they are one")
    if len(governing := [name for name in names.values() if has_word(name, vocabulary.GOVERNING)]) > 1:
        notes.warn(
            f"{listing(map(repr, governing))} are separate coalitions; spell them alike if they are one"
        )
    unnamed = [entry.cells[column] for entry in parties if not entry.coalition]
    if unnamed.count("NA") > 1 and not _are_flags(_texts(column, parties)):
        notes.warn("the parties marked 'NA' form no coalition; if that is a name, spell it out")
    heads = [upper for upper, lower in pairwise(parties) if upper.coalition and not lower.cells[column]]
    if len(heads) > 1 and max(sizes.values()) == 1:
        notes.warn("each coalition has only one party; if the rows under it belong to it, name it in each")


def _warn_of_other_columns(notes: Notes, members: Sequence[Entry]) -> None:
    """Warn of a column that is left out although it may group the parties."""
    table = notes.table
    if "coalition" in table.layout.given:
        return
    for column, header in enumerate(table.header):
        texts = [text for text in _texts(column, members) if not _is_none(text)]
        groups_some = len(set(texts)) < len(texts) and len(set(_texts(column, members))) > 1
        is_usual = any(column in table.columns.get(role, []) for role in ("party", "coalition"))
        is_hinted = is_usual or has_word(header, vocabulary.COALITION_HINTS) or any(map(side, set(texts)))
        if groups_some and is_hinted and column not in notes.used.values():
            title = table.title(column)
            notes.warn(
                f"column {title!r} is left out, but may hold coalitions; "
                f"{option('columns', f'coalition={title}')} uses it, and an empty header says there are none"
            )
