"""Stream the rows of an xlsx workbook, visiting only the cells that it holds.

openpyxl would load NumPy, and in its streaming mode it tells neither hidden rows nor merged cells.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime, timedelta
from decimal import Decimal
from functools import partial
from typing import IO, Literal
from xml.etree.ElementTree import Element, ParseError, fromstring, iterparse

from parlmodel.readers.source import Line, Sheet

MAX_UNPACKED = 200_000_000  # bytes, of the parts that are read

Format = Literal["plain", "percent", "date"]

_BUILT_IN: dict[int, Format] = {9: "percent", 10: "percent", **dict.fromkeys((14, 15, 16, 17, 22), "date")}
_LITERALS = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]')  # in a number format
_MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]{1,3}(\d+)"')
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_DAMAGE = (
    zipfile.BadZipFile,
    zlib.error,
    ParseError,
    ArithmeticError,
    EOFError,
    LookupError,
    OSError,
    RuntimeError,
    ValueError,
)


def sheets(stream: IO[bytes], name: str) -> list[Sheet]:
    """The workbook's sheets. A percent cell comes as ``69.4%``, and a date as ``2021-09-26``."""
    with _explained(name):
        archive = zipfile.ZipFile(stream)
    if "content.xml" in archive.namelist():
        raise ValueError(f"{name} is an OpenDocument (ods) file; save it as xlsx or CSV")
    # No part gives more than the size that it declares.
    parts = [part for part in archive.infolist() if "/media/" not in part.filename]
    if sum(part.file_size for part in parts) > MAX_UNPACKED:
        limit = f"{MAX_UNPACKED / 10**6:g} MB"
        raise ValueError(f"{name} unpacks to more than {limit}, which is the limit; save it as CSV")
    with _explained(name):
        book = _Workbook(archive, name)
    return [Sheet(partial(book.lines, part), title=title) for title, part in book.parts.items()]


@contextmanager
def _explained(name: str) -> Iterator[None]:
    try:
        yield
    except _DAMAGE as error:
        raise ValueError(f"{name} cannot be read as an xlsx workbook ({error})") from None


class _Workbook:
    def __init__(self, archive: zipfile.ZipFile, name: str) -> None:
        self._archive = archive
        self._name = name
        main = self._links("")["officeDocument"]
        links = self._links(main)
        book = fromstring(archive.read(main))
        self.parts = {sheet.attrib["name"]: links[_link_of(sheet)] for sheet in book.iterfind(".//{*}sheet")}
        is_mac = any(item.get("date1904") in ("1", "true") for item in book.iterfind("{*}workbookPr"))
        self._epoch = datetime(1904, 1, 1) if is_mac else datetime(1899, 12, 30)
        self._formats = _formats(fromstring(archive.read(links["styles"]))) if "styles" in links else {}
        shared = self._elements(links["sharedStrings"], "si") if "sharedStrings" in links else ()
        self._strings = [_text(item) for item in shared]

    def lines(self, part: str) -> Iterator[Line]:
        """The rows that hold something. A cell that is merged down several rows belongs to each."""
        with _explained(self._name):
            merged = _merged(self._archive.read(part))
            carried: dict[int, tuple[int, str]] = {}  # by column: the last row, and the text
            number = 0
            for row in self._elements(part, "row"):
                number = int(row.get("r", number + 1))
                cells = self._cells(row)
                if not cells:
                    continue
                cells |= {column: text for column, (last, text) in carried.items() if number <= last}
                for column, last in merged.get(number, ()):
                    carried[column] = (last, cells.get(column, ""))
                texts = [""] * (max(cells) + 1)
                for column, text in cells.items():
                    texts[column] = text
                yield Line(number, texts, hidden=row.get("hidden") in ("1", "true"))

    def _cells(self, row: Element) -> dict[int, str]:
        cells = {}
        column = -1
        for cell in row:
            column = _column(cell.attrib["r"]) if "r" in cell.attrib else column + 1
            if text := self._value(cell):
                cells[column] = text
        return cells

    def _value(self, cell: Element) -> str:
        kind = cell.get("t", "n")
        children = {_tag(child): child for child in cell}
        value = children["v"].text if "v" in children else None
        if "is" in children:
            return _text(children["is"])
        if not value:
            # A formula that no spreadsheet has computed keeps its text. One that gave "" is of kind str.
            return f"={children['f'].text or ''}" if "f" in children and kind != "str" else ""
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return str(value == "1")
        return self._number(value, self._formats.get(cell.get("s", "0"), "plain")) if kind == "n" else value

    def _number(self, value: str, form: Format) -> str:
        if form == "percent":
            return f"{Decimal(repr(float(value))).scaleb(2):f}%"
        if form == "date" and 0 < float(value) < 1_000_000:
            moment = self._epoch + timedelta(days=float(value))
            return moment.isoformat(" ", "seconds").removesuffix(" 00:00:00")
        return value if value.lstrip("-").isdigit() else repr(float(value))

    def _elements(self, part: str, tag: str) -> Iterator[Element]:
        """The elements with this tag, each forgotten once it has been used."""
        with self._archive.open(part) as stream:
            parents: list[Element] = []
            for event, element in iterparse(stream, ("start", "end")):
                if event == "start":
                    parents.append(element)
                    continue
                parents.pop()
                if parents and _tag(element) == tag:
                    yield element
                    parents[-1].remove(element)

    def _links(self, part: str) -> dict[str, str]:
        """The parts that this one refers to, by their id and also by their kind."""
        folder, file = posixpath.split(part)
        links = {}
        for link in fromstring(self._archive.read(posixpath.join(folder, "_rels", f"{file}.rels"))):
            target = posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/")
            links[link.attrib["Id"]] = target
            links[posixpath.basename(link.attrib["Type"])] = target
        return links


def _tag(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _link_of(sheet: Element) -> str:
    return {name.rpartition("}")[2]: value for name, value in sheet.items()}["id"]


def _text(item: Element) -> str:
    """A string, which may come in runs of different fonts. A raised run is a footnote mark."""
    runs = [item, *item.iterfind("{*}r")]
    pieces = []
    for run in runs:
        piece = run.findtext("{*}t", "")
        is_raised = run.find("{*}rPr/{*}vertAlign[@val='superscript']") is not None
        pieces.append(f"[{piece}]" if is_raised and piece.isdigit() else piece)
    return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), "".join(pieces))


def _column(reference: str) -> int:
    """The index of a reference's column: 0 for A7, and 26 for AA7."""
    letters = reference.rstrip("0123456789")
    if not re.fullmatch("[A-Z]{1,3}", letters):
        raise ValueError(f"there is no cell {reference}")
    number = 0
    for letter in letters:
        number = 26 * number + ord(letter) - ord("A") + 1
    return number - 1


def _merged(sheet: bytes) -> dict[int, list[tuple[int, int]]]:
    """By the first row of the merged blocks: their first column and last row."""
    blocks: dict[int, list[tuple[int, int]]] = {}
    for letters, first, last in _MERGED.findall(sheet):
        blocks.setdefault(int(first), []).append((_column(letters.decode()), int(last)))
    return blocks


def _formats(styles: Element) -> dict[str, Format]:
    """How each style shows a number."""
    formats = dict(_BUILT_IN)
    for item in styles.iterfind("{*}numFmts/{*}numFmt"):
        code = _LITERALS.sub("", item.attrib["formatCode"]).lower()
        if "%" in code:
            formats[int(item.attrib["numFmtId"])] = "percent"
        elif re.search("yy|mmm|d[d./ -]|[./-]d", code):
            formats[int(item.attrib["numFmtId"])] = "date"
    used = (int(style.get("numFmtId", 0)) for style in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(index): formats.get(number, "plain") for index, number in enumerate(used)}
