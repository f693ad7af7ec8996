"""Open the table in a CSV or xlsx file, however it was saved, and stream its rows."""

import csv
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import dropwhile, islice
from pathlib import Path

from parlmodel.readers import cells, source
from parlmodel.readers.advice import listing, option
from parlmodel.readers.rows import delimited, workbook
from parlmodel.readers.rows.sheet import Line, Sheet
from parlmodel.readers.table.headers import Header, Layout, find_header, named
from parlmodel.readers.table.selection import Condition, read_where

_SAMPLE = 200  # rows


class Table:
    """The rows under a header.

    Attributes:
        name: What messages call the file.
        header: The columns' names.
        columns: For each role that was found, the columns that may hold it, best first.
        conditions: What a row must meet.
        passed_over: The number of rows read so far that did not meet them.
        doubts: Warnings for the user. The readers add their own.
    """

    def __init__(self, name: str, header: Header, layout: Layout, where: Mapping[str, str]) -> None:
        self.name = name
        self.layout = layout
        self.sheet = header.sheet
        self.header = header.names
        self.columns = header.columns
        self.passed_over = 0
        self.doubts: list[str] = []
        self._start = header.number
        self.conditions = [self._condition(header, value) for header, value in where.items()]

    def place(self, number: int) -> str:
        """The file and row, for messages."""
        return f"{self.name}, row {number}"

    def title(self, column: int) -> str:
        """What the user can call the column: its header, or its number if that would not tell it."""
        header = self.header[column]
        return header if header and self.header.count(header) == 1 else str(column + 1)

    def is_certain(self, role: str, column: int) -> bool:
        """Whether the user chose the column for the role, or it bears the role's own name."""
        return self.layout.is_certain(role, self.header[column])

    def under(self, *lists: tuple[str, ...]) -> list[int]:
        """The columns whose header is in one of the vocabulary's lists."""
        return [column for column, header in enumerate(self.header) if cells.among(header, *lists)]

    def sample(self) -> list[list[str]]:
        """The first rows, cleaned, whether or not they meet the conditions."""
        return [list(map(cells.clean, line.cells)) for line in islice(self._fitted(), _SAMPLE)]

    def rows(self) -> Iterator[Line]:
        """The rows that meet the conditions, as wide as the header. Their cells are not yet cleaned."""
        selected = 0
        hidden = []
        for line in self._fitted():
            if self.conditions and not all(condition.test(line.cells) for condition in self.conditions):
                self.passed_over += 1
                continue
            selected += 1
            if line.hidden:
                hidden.append(line.number)
            yield line
        if not selected:
            raise self._no_rows()
        if hidden:
            self.doubts.append(f"{self.name}: hidden rows are read like the others (row {listing(hidden)})")
        for condition in self.conditions:
            if condition.ends_in_blank:
                self.doubts.append(
                    f"{self.name}: rows with an empty {condition.header} follow those with {condition} and "
                    "are left out; if they belong to them, fill in the column"
                )

    def _condition(self, header: str, value: str) -> Condition:
        columns = named(self.header, header) or self.columns.get(header, [])[:1]
        if len(columns) != 1:
            problem = "several columns" if columns else "no column"
            raise ValueError(f"{self.name} has {problem} {header!r} for {option('where')}")
        return Condition(self.header[columns[0]], columns[0], value)

    def _body(self) -> Iterator[Line]:
        lines = dropwhile(lambda line: line.number <= self._start, self.sheet.lines())
        return self._to_end_of_markdown(lines) if self.sheet.delimiter == "|" else lines

    def _to_end_of_markdown(self, lines: Iterator[Line]) -> Iterator[Line]:
        """A table that opens with a rule ends where the bars do."""
        is_markdown = False
        for line in lines:
            if line.number == self._start + 1 and _is_rule(line.cells):
                is_markdown = True
            elif is_markdown and len(line.cells) < 2:
                break
            else:
                yield line
        doubt = f"{self.name} has several tables; only the one from row {self._start} is read"
        with suppress(csv.Error):  # prose may open with a quotation mark
            if (
                any(len(line.cells) > 1 and _is_rule(line.cells) for line in lines)
                and doubt not in self.doubts
            ):
                self.doubts.append(doubt)

    def _fitted(self) -> Iterator[Line]:
        width = len(self.header)
        has_row_names = self._starts_with_row_names()
        probe = self.columns[next(role for role in self.layout.needs[0] if role in self.columns)][0]
        for line in self._body():
            row = line.cells
            if has_row_names:
                del row[:1]
            if len(row) < width:
                row += [""] * (width - len(row))
            if not row[probe].isdigit() and self._is_filler(row):
                continue
            if len(row) > width:
                if self.sheet.delimiter and any(map(cells.clean, row[width:])):
                    raise ValueError(
                        f"{self.place(line.number)} has more cells than the header; "
                        "a name or a decimal comma that holds the delimiter needs quotation marks"
                    )
                del row[width:]
            yield line

    def _is_filler(self, row: list[str]) -> bool:
        """Whether the row is empty, a comment, a fence, a rule, or the header again."""
        filled = [cell.strip() for cell in row if cell.strip()]
        if not filled or (len(filled) == 1 and filled[0].startswith(("#", "```"))):
            return True
        if _is_rule(filled):
            return True
        needed = [
            self.columns[role][0] for group in self.layout.needs for role in group if role in self.columns
        ]
        return all(self.header[i] and cells.key(row[i]) == cells.key(self.header[i]) for i in needed)

    def _starts_with_row_names(self) -> bool:
        """Whether each row opens with a number that has no header, as R's ``write.table`` gives it."""
        rows = [line.cells for line in islice(self._body(), _SAMPLE) if any(line.cells)]
        if not rows or not self.sheet.delimiter or not any(row[-1].strip() for row in rows):
            return False
        if not all(len(row) == len(self.header) + 1 and row[0].isdecimal() for row in rows):
            return False
        names = [row[0] for row in rows]
        if len(set(names)) < len(names):
            return False
        # A surplus cell can also come of a decimal comma, or of a last column that has no header.
        counts_from_one = names == [str(number) for number in range(1, len(names) + 1)]
        is_text = cells.number(rows[0][1]) is None and "party" in self.columns
        return self.sheet.quotes_row_names or is_text or (counts_from_one and self.sheet.delimiter == " ")

    def _no_rows(self) -> ValueError:
        if not self.passed_over:
            return ValueError(f"{self.name} has a header but no rows")
        failed = next(index for index, condition in enumerate(self.conditions) if not condition.was_met)
        asked = " and ".join(map(str, self.conditions[: failed + 1]))
        found = self.conditions[failed].alternatives()
        return ValueError(f"{self.name} has no row with {asked}; for {option('where')} there are: {found}")


@contextmanager
def open_table(path: str | Path, layout: Layout, where: object) -> Iterator[Table]:
    """The file's table. A ``ValueError`` in the block gains the list of its columns."""
    name = source.name_of(path)
    wanted = read_where(where)
    with source.opened(path) as stream:
        if stream.read(4) == b"PK\x03\x04":
            sheets = _chosen(workbook.sheets(stream, name), wanted, name)
        else:
            sheets = delimited.sheets(stream, name)
        header = find_header(sheets, layout, name)
        try:
            yield Table(name, header, layout, wanted)
        except csv.Error as error:
            raise ValueError(
                f"{name} cannot be read as CSV ({error}); is a quotation mark left open?"
            ) from None
        except ValueError as error:
            columns = listing(filter(None, header.names), 40)
            raise ValueError(f"{error}. Columns found: {columns}") from None


def _is_rule(row: list[str]) -> bool:
    """Whether the row is a line of dashes, as under a Markdown table's header."""
    text = "".join(row)
    return "--" in text.replace(":", "").replace(" ", "") and not text.strip("-:=+ ")


def _chosen(sheets: Sequence[Sheet], wanted: dict[str, str], name: str) -> Sequence[Sheet]:
    """The sheets to search. The key ``sheet`` is taken out of `wanted`."""
    if "sheet" not in wanted:
        return [sheet for sheet in sheets if not sheet.hidden]
    title = wanted.pop("sheet")
    chosen = [sheet for sheet in sheets if cells.same(cells.clean(sheet.title), title)]
    if not chosen:
        raise ValueError(f"{name} has no sheet {title!r}, only {listing(sheet.title for sheet in sheets)}")
    return chosen
