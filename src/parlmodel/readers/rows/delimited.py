"""Stream the rows of a text file."""

import csv
import io
import re
from collections.abc import Iterator
from functools import partial
from typing import IO

from parlmodel.readers import decoding
from parlmodel.readers.rows.sheet import Line, Sheet

MAX_LINES = 10_000_000
MAX_LINE = 1_000_000  # characters

_DELIMITERS = (",", ";", "\t", "|", " ")
_MARKDOWN_LINK = re.compile(r"\[([^\[\]]+)\]\([^\s\[\]]*\)")
_MARKDOWN_STRESS = re.compile(r"\*\*([^*]+)\*\*")


def sheets(stream: IO[bytes], name: str) -> list[Sheet]:
    """The text as each delimiter cuts it. Only one of them can be read at a time."""
    _check_lines(stream, name)
    text = io.TextIOWrapper(stream, decoding.encoding_of(stream, name), newline="")
    text.seek(0)
    start = decoding.trim(text.read(10_000))
    if re.match(r'\s*(\[\s*)?\{\s*"', start):
        raise ValueError(f"{name} is JSON; save the table as CSV")
    if re.match(r"\s*<(!doctype|html|table|\?xml)", start, re.IGNORECASE):
        raise ValueError(f"{name} is HTML or XML; open it in a spreadsheet and save it as xlsx or CSV")
    if re.match(r'"?BehaviorSpace results.*Spreadsheet version', start):
        raise ValueError(f"{name} is BehaviorSpace's spreadsheet output; choose its table output")
    quoted = bool(re.search(r'^"\d+"[,;\t ](?!"-?\d)', start, re.MULTILINE))
    size = stream.seek(0, io.SEEK_END)
    return [
        Sheet(partial(_lines, text, delimiter, name), size, delimiter=delimiter, quotes_row_names=quoted)
        for delimiter in _DELIMITERS
    ]


def _check_lines(stream: IO[bytes], name: str) -> None:
    lines = 0
    for chunk in decoding.chunks(stream):
        lines += max(chunk.count(b"\n"), chunk.count(b"\r"))
        if lines > MAX_LINES:
            raise ValueError(f"{name} has more than {MAX_LINES:,} lines, which is the limit")


def _lines(text: IO[str], delimiter: str, name: str) -> Iterator[Line]:
    texts = _texts(text, delimiter, name)
    reader = csv.reader(texts, delimiter=delimiter, skipinitialspace=True, strict=True)
    for number, cells in enumerate(reader, 1):
        yield Line(number, list(map(_without_markdown, cells)) if delimiter == "|" else cells)


def _texts(text: IO[str], delimiter: str, name: str) -> Iterator[str]:
    # Strict parsing reports a quotation mark left open, but also refuses spaces after a closing one.
    spaces_after_quote = re.compile(rf'" +(?={re.escape(delimiter)}|\r|\n|$)')
    text.seek(0)
    while line := text.readline(MAX_LINE + 1):
        if len(line) > MAX_LINE:
            raise ValueError(f"{name} has a line of more than {MAX_LINE:,} characters, which is the limit")
        if delimiter != " " and '" ' in line:
            line = spaces_after_quote.sub('"', line)
        yield decoding.trim(line)


def _without_markdown(cell: str) -> str:
    return _MARKDOWN_STRESS.sub(r"\1", _MARKDOWN_LINK.sub(r"\1", cell))
