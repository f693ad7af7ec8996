"""Choose among the columns of a seats file that could hold the same thing."""

from collections.abc import Sequence

from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, naming, usage
from parlmodel.readers.table.body import Table
from parlmodel.readers.table.headers import SHARE_OR_CHANGE, Role, named

Rows = Sequence[list[str]]


def synonyms(table: Table, column: int) -> list[int]:
    """The columns that name the same thing as this one, as a party's short and long names do."""
    parties = Role(vocabulary.PARTY, numbered=True).columns(table.header)
    kinds = [parties, table.under(vocabulary.GROUP), table.under(vocabulary.NAME), [column]]
    return next(columns for columns in kinds if column in columns)


def party_column(table: Table, rows: Rows) -> int:
    """The best column that has names. In a table of seats, a synonym in which none repeats does better."""
    rivals = _party_columns(table, rows)
    for column in [] if table.options.roster or table.options.add_up else rivals:
        names = [row[column] for row in rows if not cells.among(row[column], vocabulary.TOTAL)]
        if len(cells.distinct(names)) == len(names):
            return column
    return rivals[0]


def _party_columns(table: Table, rows: Rows) -> list[int]:
    filled = [c for c in table.columns["party"] if any(row[c] for row in rows)] or table.columns["party"][:1]
    if "party" in table.layout.given:
        return filled
    if table.is_certain("party", filled[0]):  # "Party.1" may follow a column of colours named "Party"
        return [column for column in filled if column in Role(("party",), True).columns(table.header)]
    worded = [column for column in filled if any(cells.number(row[column]) is None for row in rows)]
    if not worded:
        table.warn(f"column {table.title(filled[0])!r} is taken for the parties, but it holds only numbers")
    return [column for column in worded if column in synonyms(table, worded[0])] or filled


def seats_column(table: Table, rows: Rows) -> int:
    """The column of seats. Where several could be it, they must agree."""
    rivals = _columns_with_counts(table, rows)
    certain = [column for column in table.columns["seats"] if table.is_certain("seats", column)]
    first = (certain or rivals or table.columns["seats"])[0]
    differing = [column for column in rivals if any(row[column] != row[first] for row in rows)]
    others = certain[1:] + differing or ([] if certain else _other_seats(table, rows, first))
    titles = [table.title(column) for column in dict.fromkeys([first, *others])]
    message = f"column {titles[0]!r} is taken for the seats"
    parties = named(table.header, table.header[table.columns["party"][0]])
    if any(parties[0] < first < party < other for party in parties[1:] for other in others):
        advice = f"join them, or pick one with {usage('columns', 'party=NUMBER', 'seats=NUMBER')}"
        raise table.refuse(f"two tables stand side by side; {advice}")
    if len(certain) > 1 or (differing and not certain):
        raise table.refuse(f"the seats could be in any of {listing(titles)}", hints=naming("seats", titles))
    if others:
        table.warn(f"{message}, and not {listing(titles[1:])}", hints=naming("seats", titles))
    elif not certain and set(rivals) <= set(table.under(vocabulary.AMOUNT)):
        table.warn_of_size(message, hints=naming("seats", titles, "that is right"))
    return first


def _columns_with_counts(table: Table, rows: Rows) -> list[int]:
    """The columns of seats that hold numbers, but for one that only repeats the chamber's size."""
    columns = [column for column in table.columns["seats"] if any(row[column][:1].isdigit() for row in rows)]
    sizes = [c for c in table.under(vocabulary.SIZE) if 2 * len({row[c] for row in rows}) <= len(rows)]
    return [column for column in columns if column not in sizes or len(columns) == 1]


def _other_seats(table: Table, rows: Rows, taken: int) -> list[int]:
    """Columns such as "Seats after" with other counts than those taken, unless those are their total."""
    counted = [row for row in rows if row[taken].isdecimal()]
    likely = [c for c in table.with_word(vocabulary.SEATS) if not SHARE_OR_CHANGE.search(table.header[c])]
    numeric = [c for c in likely if c != taken and all(row[c].isdecimal() for row in counted)]
    is_their_sum = all(sum(int(row[column]) for column in numeric) == int(row[taken]) for row in counted)
    if is_their_sum or (taken in table.with_word(vocabulary.TOTAL) and len({r[taken] for r in counted}) > 1):
        return []
    sizes = table.under(vocabulary.SIZE)
    return [c for c in numeric if c not in sizes and any(row[c] != row[taken] for row in counted)]
