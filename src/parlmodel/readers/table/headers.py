"""Find the row of headers in a file, and the columns that may hold what a reader needs."""

import csv
import re
from collections.abc import Container, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import islice

from parlmodel import parsing
from parlmodel.readers import cells
from parlmodel.readers.advice import listing, option
from parlmodel.readers.rows.sheet import Line, Sheet

_HEADER_WITHIN = 100  # rows
_SHARE_OR_CHANGE = re.compile("[%±+Δ]")
_NUMBER_AT_AN_END = re.compile(r"^\d+|\d+$")


@dataclass(frozen=True)
class Role:
    """Something that a column can hold."""

    headers: tuple[str, ...] = ()  # beside its own name
    numbered: bool = False  # "Seats 2021" and "Party.1" are such headers too
    is_count: bool = False  # "Seats %" and "Seats +/-" are not
    is_index: bool = False  # so is the empty header over the row names of a single column


@dataclass(frozen=True)
class Layout:
    """The roles in one kind of table. Its header has at least one role of each group in `needs`."""

    roles: Mapping[str, Role]
    needs: Sequence[Sequence[str]]
    given: Mapping[str, str] = field(default_factory=dict)  # the user's header for a role; "" for none

    def columns(self, header: Sequence[str]) -> dict[str, list[int]]:
        """For each role that this row has, the columns that may hold it, best first."""
        given = {role: named(header, name) for role, name in self.given.items() if name}
        taken = {column for columns in given.values() for column in columns}
        found = {}
        for name, role in self.roles.items():
            usual = [column for column in _usual(header, name, role) if column not in taken]
            found[name] = given.get(name, []) if name in self.given else usual
        return {name: columns for name, columns in found.items() if columns}

    def lacking(self, found: Container[str]) -> list[str]:
        """The first role of each need that these roles do not meet."""
        needs = [*self.needs, *([role] for role, name in self.given.items() if name)]
        return cells.distinct(group[0] for group in needs if not any(role in found for role in group))

    def is_certain(self, role: str, header: str) -> bool:
        """Whether the header is the user's choice for the role, or the role's own name."""
        return role in self.given or cells.key(header) == cells.key(role)


@dataclass(frozen=True)
class Header:
    """A row that is, or comes near to being, a table's header."""

    sheet: Sheet
    number: int
    names: list[str]
    columns: dict[str, list[int]]


def read_given(columns: object, roles: Mapping[str, Role]) -> dict[str, str]:
    """The argument `columns`, checked."""
    if not isinstance(columns, Mapping | None):
        raise parsing.refuse("columns", columns, f"a mapping such as {{'{next(iter(roles))}': 'HEADER'}}")
    given = {}
    for role, name in (columns or {}).items():
        header = "" if name is None else cells.clean(str(name))
        given[parsing.choice("a key of columns", role, list(roles))] = header
    return given


def named(header: Sequence[str], name: str) -> list[int]:
    """The columns with this header, in the nearest spelling that occurs; else the one with this number."""
    for spelling in (str, str.casefold, cells.key):
        wanted = spelling(name)
        if found := [column for column, text in enumerate(header) if wanted and spelling(text) == wanted]:
            return found
    if re.fullmatch("[1-9][0-9]{0,4}", name) and int(name) <= len(header):
        is_data = cells.number(header[int(name) - 1]) is not None
        return [] if is_data else [int(name) - 1]
    return []


def find_header(sheets: Sequence[Sheet], layout: Layout, name: str) -> Header:
    """The first row that meets the layout's needs, with the delimiter or on the sheet that has one."""
    rows = [[_as_header(sheet, line, layout) for line in _first_lines(sheet)] for sheet in sheets]

    def doubt(header: Header) -> tuple[bool, ...]:
        best = {role: header.names[columns[0]] for role, columns in header.columns.items()}
        certain = [role for role, text in best.items() if layout.is_certain(role, text)]
        is_guess = bool(layout.lacking(certain))
        return header.sheet.delimiter == " ", len(header.names) == 1, is_guess, "" in best.values()

    fitting = [[header for header in headers if _fits(header, layout)] for headers in rows]
    found = sorted((min(headers, key=doubt) for headers in fitting if headers), key=doubt)
    if not found:
        raise _no_header([header for headers in rows for header in headers], layout, name)
    titles = [header.sheet.title for header in found if doubt(header) == doubt(found[0])]
    if len(titles) > 1 and titles[0]:
        choice = option("where", f"sheet={titles[0]}")
        raise ValueError(
            f"{name} has such a table on several sheets ({listing(titles)}); pick one with {choice}"
        )
    return found[0]


def _usual(header: Sequence[str], name: str, role: Role) -> list[int]:
    places = cells.keys((name, *role.headers))
    ranked = []
    for column, text in enumerate(header):
        key = cells.key(text)
        stem = _NUMBER_AT_AN_END.sub("", key) if role.numbered and key not in places else key
        if stem in places and not (role.is_count and _SHARE_OR_CHANGE.search(text)):
            ranked.append((places[stem], stem != key, column))
    if role.is_index and len(header) == 2 and not header[0]:
        ranked.append((len(places), True, 0))
    return [column for *_, column in sorted(ranked)]


def _first_lines(sheet: Sheet) -> list[Line]:
    lines: list[Line] = []
    with suppress(csv.Error):  # not this delimiter
        lines.extend(islice(sheet.lines(), _HEADER_WITHIN))
    return lines


def _as_header(sheet: Sheet, line: Line, layout: Layout) -> Header:
    names = [cell and cells.clean(cell) for cell in line.cells]
    if sheet.delimiter == " " and names[:1] == ["#"]:  # as NumPy writes it
        del names[0]
    return Header(sheet, line.number, names, layout.columns(names))


def _fits(header: Header, layout: Layout) -> bool:
    # Any sentence can be cut at its spaces, so one known word proves nothing.
    is_prose = header.sheet.delimiter == " " and len(header.columns) < 2
    return not is_prose and not layout.lacking(header.columns)


def _no_header(rows: list[Header], layout: Layout, name: str) -> ValueError:
    rows = [row for row in rows if any(row.names)]
    if not rows:
        return ValueError(f"{name} is empty, or has no rows that can be read as a table")

    def likeness(row: Header) -> tuple[bool, int, int]:
        texts = [text for text in row.names if text and cells.number(text) is None]
        is_cut = row.sheet.delimiter != " " and len(row.names) > 1
        return is_cut, sum(bool(row.names[columns[0]]) for columns in row.columns.values()), len(texts)

    nearest = max(rows, key=likeness)
    lacking = layout.lacking(nearest.columns) or [layout.needs[0][0]]
    wanted = " and ".join(layout.given.get(group[0]) or " or ".join(group[:3]) for group in layout.needs)
    if absent := [layout.given[role] for role in lacking if layout.given.get(role)]:
        problem = f"has no column {absent[0]!r}"
    else:
        problem = f"has no header row with the columns {wanted}"
    advice = f"Name the right one with {option('columns', *(f'{role}=HEADER' for role in lacking))}"
    if "seats" in lacking and "party" in layout.roles:
        advice += f", or add {option('roster')} if each row is one member"
    return ValueError(
        f"{name} {problem}. {advice}. Columns found: {listing(filter(None, nearest.names), 40)}"
    )
