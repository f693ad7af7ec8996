"""Read a list of members, each of whom holds one seat."""

from collections import Counter
from collections.abc import Iterator

from parlmodel import parsing
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, option
from parlmodel.readers.rows.sheet import Line
from parlmodel.readers.seats import coalitions, columns, many
from parlmodel.readers.seats.entries import Entry, Notes
from parlmodel.readers.seats.labels import Labels

_MOST_LABELS = 4 * parsing.MAX_PARTIES
_VALUES_KEPT = 100  # of a column that may tell chambers apart
_NAMESAKES = 0.1  # the share of members who may bear another's name by chance


def entries(notes: Notes, labels: Labels) -> list[Entry]:
    """An entry for each party, and for each label of independents or of vacant seats."""
    table = notes.table
    sample = table.sample()
    party = notes.used["party"] = columns.party_column(table, sample, distinct=False)
    aliases = [column for column in columns.namesakes(table, party) if _group_alike(sample, party, column)]
    telling = [party, *aliases, *table.columns.get("coalition", [])]

    groups: dict[tuple[str, ...], Entry] = {}
    for line in _members(notes):
        identity = tuple(line.cells[column] for column in telling)
        if identity not in groups:
            if len(groups) == _MOST_LABELS:
                advice = option("columns", "party=HEADER")
                raise notes.refuse(
                    f"column {table.title(party)!r} has too many names to be the parties; see {advice}"
                )
            groups[identity] = _entry(notes, line, labels, aliases)
        groups[identity].seats = (groups[identity].seats or 0) + 1
    found = list(groups.values())
    labels.warn_of_unused(notes, cells.distinct(entry.name for entry in found))

    coalitions.read_column(notes, [entry for entry in found if entry.kind == "party"])
    found = _joined(notes, found)
    _warn_of_columns(notes, sample)
    return [entry for entry in found if _counts(notes, entry)]


def _members(notes: Notes) -> Iterator[Line]:
    """The rows that are members. One whose name says that the seat is vacant gets that as its party."""
    table, party = notes.table, notes.used["party"]
    name_columns = [column for column in table.under(vocabulary.NAME, vocabulary.MEMBER) if column != party]
    values: dict[int, dict[str, None]] = {column: {} for column in table.under(vocabulary.MEMBERSHIP)}
    values.pop(party, None)
    people = set()
    members = 0
    for line in table.rows():
        row = line.cells
        has_party = not cells.is_missing(row[party].strip())
        if not has_party and _is_remark(notes, line):
            continue
        names = [row[column] for column in name_columns]
        if any(cells.among(cell, vocabulary.VACANT) for cell in (names if has_party else row)):
            row[party] = "Vacant"
        members += 1
        if members > parsing.MAX_SEATS:
            raise notes.refuse(f"there are more than {parsing.MAX_SEATS:,} members, which is the limit")
        people.add(hash(tuple(names)) if any(names) and row[party] != "Vacant" else members)
        for column, seen in values.items():
            if len(seen) < _VALUES_KEPT:
                seen[cells.clean(row[column]) or "empty"] = None
        yield line

    if varying := {column: list(seen) for column, seen in values.items() if len(seen) > 1}:
        notes.warn(f"every row is counted as a sitting member. {many.advice(notes, varying)}")
    elif members - len(people) > _NAMESAKES * members:
        advice = option("where", "HEADER=VALUE")
        notes.warn(f"{members} rows are counted, but they have only {len(people)} names; {advice} picks rows")


def _is_remark(notes: Notes, line: Line) -> bool:
    """Whether a row without a party is a total or a line of text, which is then noted."""
    filled = cells.distinct(map(cells.clean, line.cells))
    if not filled:
        return True
    is_text = len(filled) == 1 and len(line.cells) > 2 and not cells.among(filled[0], vocabulary.VACANT)
    is_caption = ":" in filled[0] and cells.among(filled[0].partition(":")[0], vocabulary.CAPTIONS)
    is_total = cells.among(filled[0], vocabulary.TOTAL)
    if not (is_text or is_caption or is_total):
        return False
    entry = Entry(line.number, filled[0], "remark", None)
    if len(notes.left_out.get("not members", ())) < _VALUES_KEPT:
        notes.leave_out(entry, "not members")
        if not (is_caption or is_total):
            notes.warn(f"{entry.name!r} stands alone in its row and is not counted as a member", entry)
    return True


def _entry(notes: Notes, line: Line, labels: Labels, aliases: list[int]) -> Entry:
    row = list(map(cells.clean, line.cells))
    name = cells.without_footnotes(row[notes.used["party"]])
    kind = labels.kind(name, {notes.table.header[column]: row[column] for column in aliases})
    if name == "Vacant" and kind != "skipped":
        kind = "vacant"
    # Only the columns that all the entry's members share are kept.
    shared = {*aliases, *notes.table.columns.get("coalition", [])}
    row = [cell if column in shared else "" for column, cell in enumerate(row)]
    return Entry(line.number, name, kind, 0, cells=row, aliases=columns.other_names(row, aliases))


def _joined(notes: Notes, found: list[Entry]) -> list[Entry]:
    """One entry for each name, in any letter case."""
    joined: dict[tuple[str, str], Entry] = {}
    for entry in found:
        first = joined.setdefault((entry.kind, entry.name.casefold()), entry)
        if first is entry:
            continue
        first.seats = (first.seats or 0) + (entry.seats or 0)
        if first.coalition.casefold() != entry.coalition.casefold():
            raise notes.refuse(
                f"the members of {entry.name!r} differ in their coalition from row {first.row}; "
                f"{option('columns', 'coalition=')} reads the roster without coalitions",
                entry,
            )
    parties = [entry for entry in joined.values() if entry.kind == "party"]
    spellings = Counter(cells.key(entry.name) for entry in parties)
    if alike := [entry for entry in parties if spellings[cells.key(entry.name)] > 1]:
        notes.warn(f"{listing(alike)} are counted as different parties; spell them alike if they are not")
    return list(joined.values())


def _counts(notes: Notes, entry: Entry) -> bool:
    """Whether the entry holds seats. Members with no party given become independents."""
    if entry.kind == "party" and cells.is_missing(entry.name) and entry.name != "NA":
        entry.kind = "independents"
        entry.coalition = ""
        notes.warn(
            f"members with no party given ({entry.seats}) are counted as independents; "
            f"{option('independents', entry.name)} confirms it, "
            f"and {option('skip', entry.name)} leaves them out",
            entry,
        )
    if entry.kind in ("party", "independents", "vacant"):
        return True
    notes.leave_out(entry, "as asked" if entry.kind == "skipped" else "not members")
    return False


def _group_alike(sample: list[list[str]], party: int, other: int) -> bool:
    """Whether two columns put the same members together."""
    pairs = {(row[party], row[other]) for row in sample if row[other]}
    return len(pairs) == len({first for first, _ in pairs}) == len({second for _, second in pairs})


def _warn_of_columns(notes: Notes, sample: list[list[str]]) -> None:
    table, party = notes.table, notes.used["party"]
    for column in table.columns["party"]:
        if not _group_alike(sample, party, column):
            title = table.title(column)
            notes.warn(
                f"the members are counted by {table.title(party)!r}; "
                f"{option('columns', f'party={title}')} counts them by {title!r}"
            )
    for column in table.columns.get("seats", []):
        if any(cells.number(row[column]) not in (None, 1) for row in sample):
            notes.warn(
                f"with {option('roster')}, each row is one seat, whatever {table.title(column)!r} says"
            )
