"""Open a file or standard input, and say early if it is too large or of a kind that is not read."""

import sys
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import IO

from parlmodel import parsing
from parlmodel.readers import decoding

_OTHER_KINDS = {
    b"\xd0\xcf\x11\xe0": "an old or encrypted Excel file; save it as xlsx or CSV",
    b"\x1f\x8b": "compressed; unpack it first",
    b"%PDF-": "a PDF; copy its table into a spreadsheet and save it as xlsx or CSV",
    b"PAR1\x15": "a Parquet file; save it as CSV",
}


def name_of(path: str | Path) -> str:
    """What messages call the file."""
    if not isinstance(path, str) and not hasattr(path, "__fspath__"):
        raise parsing.refuse("path", type(path).__name__, "the name of a file")
    return "standard input" if str(path) == "-" else str(path)


@contextmanager
def opened(path: str | Path) -> Iterator[IO[bytes]]:
    """The contents as a stream that can be read more than once. ``-`` is standard input."""
    name = name_of(path)
    with ExitStack() as stack:
        try:
            stream = _standard_input() if str(path) == "-" else stack.enter_context(Path(path).open("rb"))
            if str(path) == "-" or not Path(path).is_file():
                pipe, stream = stream, stack.enter_context(tempfile.TemporaryFile())
                _copy(pipe, stream, name)
            decoding.check_size(stream.seek(0, 2), name)
        except OSError as error:
            raise ValueError(f"cannot read {name}: {error.strerror or error}") from None
        stream.seek(0)
        start = stream.read(8)
        for mark, kind in _OTHER_KINDS.items():
            if start.startswith(mark):
                raise ValueError(f"{name} is {kind}")
        stream.seek(0)
        yield stream


def _standard_input() -> IO[bytes]:
    if not hasattr(sys.stdin, "buffer"):
        raise OSError("there is none")
    return sys.stdin.buffer


def _copy(pipe: IO[bytes], copy: IO[bytes], name: str) -> None:
    while chunk := pipe.read(2**20):
        decoding.check_size(copy.tell() + len(chunk), name)
        copy.write(chunk)
