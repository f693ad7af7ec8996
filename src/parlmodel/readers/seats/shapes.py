"""Find the table of seats in a file. One with a column for each party is turned into the usual one."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import Hint, hint, naming
from parlmodel.readers.options import Options
from parlmodel.readers.rows.sheet import File, Line, Sheet
from parlmodel.readers.seats.entries import SeatsTable
from parlmodel.readers.table.body import Table
from parlmodel.readers.table.headers import Layout, NoHeader, Role, find_header, likeliest_headers, named

ROLES = {
    "party": Role(vocabulary.PARTY + vocabulary.GROUP + vocabulary.NAME, numbered=True, is_index=True),
    "seats": Role(vocabulary.SEATS + vocabulary.AMOUNT, numbered=True, is_count=True),
    "coalition": Role(vocabulary.COALITION + vocabulary.GOVERNMENT),
}
ROSTER = hint("each row is one member", roster=True)
_ROSTER_ROLES = ROLES | {"party": Role(vocabulary.PARTY + vocabulary.GROUP, numbered=True)}


def find_table(file: File, options: Options) -> SeatsTable:
    """The table, with a row for each party or member."""
    layout = Layout(ROLES, [["party"], ["seats"]], options.columns)
    if options.roster:
        if options.columns.get("seats") or options.wide:
            raise ValueError("a roster counts one seat a row, so it has no column of seats and is not wide")
        layout = Layout(_ROSTER_ROLES, [["party"]], options.columns)
    if options.wide:
        tables = [table for table in _likeliest(file, layout, options) if _wide_columns(table)[1]]
        file = file._replace(sheets=[Sheet(partial(_by_party, wide), wide.sheet.title) for wide in tables])
        layout = layout._replace(given={"party": "party", "seats": "seats", "coalition": ""})
    try:
        return SeatsTable(file.name, find_header(file, layout, options.where), layout, options)
    except NoHeader as refusal:
        refusal.args = (f"{refusal}. For a list of members or another shape, see --help",)
        is_wide = False
        with suppress(ValueError):  # if not even the rows can be read, the header remains the first problem
            tables = _likeliest(file, layout, options)
            refusal.hints = [each for table in tables for each in _hints(table)]
            # Only a total can show that each column of numbers is a party's.
            is_wide = any(_looks_wide(t) and (options.total or "seats" in t.columns) for t in tables)
        if not is_wide:
            raise
    return find_table(file, replace(options, wide=True))


def lists_members(rows: list[list[str]], party: int) -> bool:
    """Whether the parties repeat, beside a column of different names or with no counts anywhere."""
    columns = [list(filter(None, column)) for column in zip(*rows, strict=True)]
    texts = [column for column in columns if not any(cell[0].isdigit() for cell in column)]
    has_names = any(len(set(column)) > 0.9 * len(rows) for column in texts)
    # Numbers that all differ are rather a member's, if they are many or they count the rows.
    ids = [c for c in columns if len(set(c)) == len(c) > 10 or c == [str(n + 1) for n in range(len(c))]]
    has_counts = any(column not in texts and column not in ids for column in columns)
    return len({row[party] for row in rows}) <= 0.8 * len(rows) and (has_names or not has_counts)


def _likeliest(file: File, layout: Layout, options: Options) -> list[Table]:
    """The table on each sheet that has the columns for `where`, whether or not it has the usual ones."""
    headers, keys = likeliest_headers(file, layout, options.where), options.where.keys() - {"sheet"}
    fitting = [header for header in headers if all(named(header.names, key) for key in keys)]
    return [Table(file.name, header, layout, options) for header in fitting or headers]


def _hints(table: Table) -> list[Hint]:
    """What may help with a table that lacks the usual headers."""
    if "party" in table.columns and lists_members(table.sample(), table.columns["party"][0]):
        return [ROSTER]
    likely = table.with_word(vocabulary.PARTY, vocabulary.GROUP)  # such as party_code
    if len(likely) == 1 and likely != table.columns.get("party", [])[:1] and not table.options.columns:
        return naming("party", [table.title(likely[0])], "that column names the parties")
    return [hint("each party has a column", wide=True)] if _looks_wide(table) else []


def _wide_columns(table: Table) -> tuple[set[int], list[int]]:
    """The columns that say what a row is of, such as year or region; and the others that hold numbers."""
    rows, keys = table.sample(), set(table.under(vocabulary.CHAMBER, vocabulary.REGION, ("",)))
    # ANO is a Czech party, and the Portuguese for year.
    keys -= {c for c in table.under(("ANO",)) if any(row[c].isdigit() and len(row[c]) < 4 for row in rows)}
    keys |= {condition.column for condition in table.conditions}
    others = [column for column in range(len(table.header)) if column not in keys]
    return keys, [column for column in others if any(row[column][:1] in set("0123456789=") for row in rows)]


def _looks_wide(table: Table) -> bool:
    """Whether there are several columns of numbers, and each row seems to be a chamber and not a party."""
    options = table.options
    if options.wide or options.roster or options.columns or table.with_word(vocabulary.PARTY):
        return False
    (keys, counts), rows = _wide_columns(table), table.sample()
    chambers = {tuple(row[column] for column in keys if cells.key(table.header[column])) for row in rows}
    has_no_names = len(keys) + len(counts) == len(table.header)
    return len(counts) > 1 and len(chambers) == len(rows) and (has_no_names or len(rows) > 1)


def _by_party(table: Table) -> Iterator[Line]:
    """A row for each count of a wide table: its party, its seats, and the other cells of its row."""
    _, counts = _wide_columns(table)
    counts.sort(key=lambda column: column in table.columns.get("seats", []))  # a total follows its parties
    others = [column for column in range(len(table.header)) if column not in counts]
    yield Line(-1, ["party", "seats", *(table.header[column] for column in others)])
    for line in table.all_rows():
        for column in [column for column in counts if not cells.is_missing(line.cells[column].strip())]:
            party = "Total" if column in table.columns.get("seats", []) else table.header[column]
            yield Line(line.number, [party, *(line.cells[i] for i in [column, *others])], line.hidden)
