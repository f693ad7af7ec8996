"""Pieces of the readers' messages."""

import shlex
from collections.abc import Iterable
from typing import Literal

Option = Literal["columns", "where", "roster", "independents", "skip"]

_FLAGS: dict[Option, str] = {
    "columns": "--column",
    "where": "--where",
    "roster": "--roster",
    "independents": "--independents-label",
    "skip": "--skip",
}
_LONGEST = 60  # characters of one item


def option(name: Option, *values: str) -> str:
    """An option as the command spells it, and by its name in Python and the config."""
    flags = " ".join(f"{_FLAGS[name]} {shlex.quote(value)}" for value in values)
    return f"{flags or _FLAGS[name]} (`{name}` in Python or the config)"


def listing(items: Iterable[object], most: int = 8) -> str:
    """The first items with commas between them, and the number of the others."""
    texts = [str(item) for item in items]
    shown = [text if len(text) <= _LONGEST else text[: _LONGEST - 3] + "..." for text in texts[:most]]
    others = f" and {len(texts) - most} more" if len(texts) > most else ""
    return ", ".join(shown) + others
