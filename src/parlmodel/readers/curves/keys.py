"""Read the cells that say which curve, and which point of it, a row belongs to."""

import re
from collections.abc import Mapping
from fractions import Fraction

from parlmodel import parsing
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.table.body import Table

CURVE_KEYS = ("label", "seats", "p", "q")
KEYS = (*CURVE_KEYS, "n_ind")

_DECIMALS = {"q": 6, "p": 12}  # from which on a value is taken for a rounded fraction


def values(table: Table, role: str, first_rows: Mapping[str, int]) -> list[int | float | str]:
    """The value of each text in a key's column, in the form that `simulate` gives it."""
    texts = [cells.clean(text) for text in first_rows]
    if role == "label":
        return list(texts)
    names = [f"{table.place(row)}: {role}" for row in first_rows.values()]
    if role in ("n_ind", "seats"):
        # Three decimals throughout are told from a thousands mark by a value such as 0.000 or 1000.000.
        if any(re.fullmatch(r"(0|\d{4,})[.,]000", text) for text in texts):
            texts = [re.sub("[.,]000$", "", text) for text in texts]
        return list(map(cells.count, names, texts))
    return [_ratio(table, role, name, text) for name, text in zip(names, texts, strict=True)]


def _ratio(table: Table, role: str, name: str, text: str) -> float | str:
    """A value of p or q. What is none stays as a label."""
    if not text:
        raise ValueError(f"{name} is missing")
    bare = text.strip('"')  # as NetLogo writes text
    value = cells.number(bare, _DECIMALS[role])
    if role == "q" and (meant := _fraction_from_date(bare)):
        table.doubts.append(f"{name} '{text}' is a spreadsheet's date; it is read as {meant}")
        return str(meant)
    try:
        if role == "p":
            return float(parsing.share(name, value or bare))
        return str(parsing.quorum_or_votes(name, value or bare))
    except ValueError as error:
        table.doubts.append(f"{error} (a spreadsheet's date?); it is kept as a label")
        return text


def _fraction_from_date(text: str) -> Fraction | None:
    """The quorum of at least a half that a spreadsheet took for a day and a month, in either order."""
    words = cells.words(text)
    numbers = [int(word) for word in words if word.isdecimal() and len(word) < 3]
    months = [vocabulary.MONTHS.index(word) + 1 for word in words if word in vocabulary.MONTHS]
    is_date = (len(words) == 2 and len(months) == 1) or re.fullmatch(r"\d{4}-\d\d-\d\d", text)
    pair = sorted(numbers + months)
    if is_date and len(pair) == 2 and pair[0] < pair[1] <= 2 * pair[0]:
        return Fraction(*pair)
    return None
