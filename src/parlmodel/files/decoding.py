"""Get at the text of a file that a person saved."""

import codecs
import re
import warnings
from pathlib import Path

MAX_BYTES = 1_000_000_000
_NOT_WESTERN = re.compile(rb"[\x80-\xff]{3,}|[\xc2-\xc5][\x80-\xbf]")  # other scripts, or stray UTF-8
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),  # before UTF-16's mark, which it starts with
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def read_bytes(path: str | Path) -> bytes:
    """The file's contents, or a ``ValueError`` that names it."""
    try:
        if Path(path).stat().st_size > MAX_BYTES:
            raise ValueError(f"{path} is larger than {MAX_BYTES // 10**9} GB")
        return Path(path).read_bytes()
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}") from None


def decode(data: bytes, path: str | Path) -> str:
    """Decode by the byte-order mark, else as UTF-16 if it looks so, else as UTF-8, else as Windows-1252."""
    encodings = [encoding for mark, encoding in _MARKS if data.startswith(mark)][:1]
    if not encodings and data.count(0) > len(data) / 4:
        encodings = ["utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"]
    for encoding in encodings or ["utf-8", "cp1252"]:
        try:
            text = data.decode(encoding).replace("\ufeff", "").rstrip("\x00\x1a")
        except UnicodeDecodeError:
            continue
        if "\x00" not in text:
            if encoding == "cp1252" and (odd := _NOT_WESTERN.search(data)):
                warnings.warn(
                    f"{path} is read as Windows-1252, but '{odd[0].decode(encoding)}' suggests another "
                    "encoding; if names look wrong, save it as UTF-8",
                    stacklevel=2,
                )
            return text
    raise ValueError(f"{path} is not text in UTF-8, UTF-16 or Windows-1252; save it as UTF-8")
