"""Choose among the columns of a seats file that could hold the same thing."""

from collections.abc import Sequence

from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, option
from parlmodel.readers.seats.entries import Notes
from parlmodel.readers.table.body import Table
from parlmodel.readers.table.headers import Layout, Role, read_given

Rows = Sequence[list[str]]

_COALITION = Role(vocabulary.COALITION + vocabulary.GOVERNMENT)
_TALLY = {
    "party": Role(vocabulary.PARTY + vocabulary.GROUP + vocabulary.NAME, numbered=True, is_index=True),
    "seats": Role(vocabulary.SEATS + vocabulary.AMOUNT, numbered=True, is_count=True),
    "coalition": _COALITION,
}
_ROSTER = {**_TALLY, "party": Role(vocabulary.PARTY + vocabulary.GROUP, numbered=True)}


def layout(columns: object, roster: bool) -> Layout:
    """What to look for in a table of seats, or in a roster."""
    given = read_given(columns, _TALLY)
    if roster and given.get("seats"):
        raise ValueError(f"{option('roster')} counts one seat a row, so it takes no column of seats")
    return Layout(_ROSTER, [["party"]], given) if roster else Layout(_TALLY, [["party"], ["seats"]], given)


def namesakes(table: Table, column: int) -> list[int]:
    """The columns that name the same thing as this one, as a party's short and long names do."""
    party = (
        Layout({"party": Role(vocabulary.PARTY, numbered=True)}, []).columns(table.header).get("party", [])
    )
    if column in party:
        return party
    kinds = [table.under(known) for known in (vocabulary.GROUP, vocabulary.NAME)]
    return next((columns for columns in kinds if column in columns), [column])


def other_names(row: list[str], namesakes: Sequence[int]) -> list[str]:
    """The names that a row has in these columns."""
    return [row[column] for column in namesakes if not cells.is_missing(row[column])]


def party_column(table: Table, rows: Rows, distinct: bool) -> int:
    """The best column that has names. If they should be `distinct`, a namesake may do better."""
    filled = [column for column in table.columns["party"] if any(row[column] for row in rows)]
    if not filled:
        return table.columns["party"][0]
    if table.is_certain("party", filled[0]):
        twins = [
            column for column in filled if cells.key(table.header[column]).rstrip("0123456789") == "party"
        ]
        rivals = twins if "party" not in table.layout.given else filled
    else:
        worded = [
            column for column in filled if any(cells.number(row[column]) is None for row in rows)
        ] or filled
        rivals = [column for column in worded if column in namesakes(table, worded[0])]
    if distinct:
        for column in rivals:
            names = [row[column] for row in rows if not cells.among(row[column], vocabulary.TOTAL)]
            if len(cells.distinct(names)) == len(names):
                return column
    return rivals[0]


def seats_column(notes: Notes, rows: Rows) -> int:
    """The column of seats. Where several could be it, they must agree."""
    table = notes.table
    counts = {column: [row[column] for row in rows] for column in table.columns["seats"]}
    numeric = [column for column in counts if any(cell[:1].isdigit() for cell in counts[column])]
    rivals = [column for column in numeric if not _is_size(table, column, counts[column], len(numeric))]
    certain = [column for column in counts if table.is_certain("seats", column)]
    first = (certain or rivals or list(counts))[0]
    differing = [column for column in rivals if counts[column] != counts[first]]
    choice = option("columns", f"seats={table.title(first)}")
    if len(certain) > 1:
        others = listing(table.title(column) for column in dict.fromkeys([*certain, *rivals]))
        raise notes.refuse(
            f"there are two columns named seats; pick one of the columns {others}, as with {choice}"
        )
    titles = listing(repr(table.title(column)) for column in [first, *differing])
    if differing and not certain:
        raise notes.refuse(f"the seats could be in any of {titles}; say which, as with {choice}")
    if differing:
        notes.warn(f"of {titles}, the first is taken for the seats; {choice} says which")
    elif not certain and set(rivals) <= set(table.under(vocabulary.AMOUNT)):
        notes.warn(f"column {titles} is taken for the seats; {choice} confirms it")
    elif not certain and (unread := _other_counts_of_seats(table, rows, first)):
        notes.warn(f"column {titles} is taken for the seats, and not {listing(unread)}; {choice} confirms it")
    return first


def _other_counts_of_seats(table: Table, rows: Rows, taken: int) -> list[str]:
    """Headers such as "Seats after", which speak of seats and stand over other counts than those taken."""
    return [
        repr(header)
        for column, header in enumerate(table.header)
        if any(cells.among(word, vocabulary.SEATS) for word in cells.words(header))
        and not cells.among(header, vocabulary.SIZE)
        and all(row[column].isdigit() for row in rows if row[taken].isdigit())
        and any(row[column] != row[taken] for row in rows if row[taken].isdigit())
    ]


def size_columns(notes: Notes) -> list[int]:
    """The columns that may state the chamber's size."""
    return [column for column in notes.table.under(vocabulary.SIZE) if column not in notes.used.values()]


def _is_size(table: Table, column: int, counts: list[str], candidates: int) -> bool:
    """Whether the column repeats a chamber's size beside a column of seats."""
    is_repeated = 2 * len(set(counts)) <= len(counts)
    return candidates > 1 and is_repeated and cells.among(table.header[column], vocabulary.SIZE)
