"""Tell parties from independents, vacant seats, sums and remarks, by their names."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Literal

from parlmodel import parsing
from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import option
from parlmodel.readers.seats.entries import Entry, Kind, Notes

Side = Literal["government", "opposition", "support"]

_SIDES: dict[Side, tuple[str, ...]] = {
    "government": vocabulary.GOVERNING,
    "opposition": vocabulary.OPPOSING,
    "support": vocabulary.SUPPORTING,
}
_PARTS = re.compile(r" [-–—] |[()/,&:]| (?:and|und|et|y) ")


class Labels:
    """The vocabulary, with the user's own labels for independents and for rows to skip."""

    def __init__(self, independents: Iterable[str] | None, skip: Iterable[str] | None) -> None:
        self._own: dict[Literal["skip", "independents"], dict[str, str]] = {
            "skip": _read("skip", skip),
            "independents": _read("independents", independents),
        }
        self._met: set[str] = set()

    def kind(self, name: str, aliases: Mapping[str, str]) -> Kind:
        """What a row is. `aliases` holds all its names, by their columns' headers."""
        names = [name, *filter(None, aliases.values())]
        spellings = set(map(_spelling, names))
        self._met |= spellings & {*self._own["skip"], *self._own["independents"]}
        if spellings & set(self._own["skip"]):
            return "skipped"
        if spellings & set(self._own["independents"]) or _is_independents(names, aliases):
            return "independents"
        if any(_all_parts_among(text, vocabulary.VACANT) for text in names):
            return "vacant"
        # SUM may be short for a party that another column names.
        worded = [text for text in names if cells.key(text)]
        if worded and all(cells.among(text, vocabulary.TOTAL) for text in worded):
            return "total"
        if cells.among(name, vocabulary.SUBTOTAL):
            return "subtotal"
        return "remark" if _is_remark(name) else "party"

    def warn_of_unused(self, notes: Notes, names: Sequence[str]) -> None:
        """A label that no row bears is probably mistyped."""
        for argument, labels in self._own.items():
            for spelling, label in labels.items():
                if spelling not in self._met:
                    hint = parsing.suggestion(label, names)
                    notes.warn(f"no row is named {label!r}, so {option(argument, label)} does nothing.{hint}")


def warn_if_doubtful(notes: Notes, entry: Entry) -> None:
    """Warn of a party that may be none, such as Others."""
    fullest = max([entry.name, *entry.aliases], key=len)
    if cells.is_dash(entry.name) or _is_doubtful(entry.name) or _is_doubtful(fullest):
        notes.warn(
            f"{entry.name!r} is counted as one party of {entry.seats}; {option('independents', entry.name)} "
            f"makes them independents, and {option('skip', entry.name)} leaves them out",
            entry,
        )


def side(name: str) -> Side | None:
    """The side that a name such as "Official opposition" or "Government (67)" stands for."""
    words = [word for word in cells.words(name) if not word.isdigit()]
    core = " ".join(word for word in words if not cells.among(word, vocabulary.SIDE_FILLERS))
    return next((found for found, known in _SIDES.items() if cells.among(core, known)), None)


def has_word(name: str, *lists: tuple[str, ...]) -> bool:
    """Whether one of the name's words is in these lists."""
    return any(cells.among(word, *lists) for word in cells.words(name))


def _read(argument: str, labels: Iterable[str] | None) -> dict[str, str]:
    if labels is None:
        return {}
    if isinstance(labels, bytes | Mapping) or not isinstance(labels, Iterable):
        raise parsing.refuse(argument, labels, "a list of names")
    texts = [cells.clean(str(label)) for label in ([labels] if isinstance(labels, str) else labels)]
    return {_spelling(text): text for text in texts}


def _spelling(name: str) -> str:
    return cells.without_footnotes(name).casefold().rstrip(".*")


def _parts(name: str) -> list[str]:
    """The parts of a name such as "Independent - IND", without counts."""
    return [part for part in _PARTS.split(name) if cells.key(part) and not cells.key(part).isdigit()]


def _without(name: str, fillers: tuple[str, ...]) -> str:
    return " ".join(word for word in cells.words(name) if not cells.among(word, fillers))


def _all_parts_among(name: str, *lists: tuple[str, ...]) -> bool:
    parts = [_without(part, vocabulary.PERSONS) for part in _parts(name)]
    return cells.among(name, *lists) or (bool(parts) and all(cells.among(part, *lists) for part in parts))


def _is_independents(names: list[str], aliases: Mapping[str, str]) -> bool:
    for header, labels in vocabulary.INDEPENDENTS_UNDER.items():
        if any(
            cells.key(title) == cells.key(header) and cells.among(text, labels)
            for title, text in aliases.items()
        ):
            return True
    labelled = [
        _all_parts_among(text, vocabulary.INDEPENDENTS, vocabulary.INDEPENDENTS_SHORT) for text in names
    ]
    is_in_full = any(_all_parts_among(text, vocabulary.INDEPENDENTS) for text in names)
    return is_in_full or all(labelled)


def _is_doubtful(name: str) -> bool:
    not_parties = (vocabulary.INDEPENDENTS, vocabulary.VACANT)
    parts, words = _parts(name), cells.words(name)
    if any(cells.among(part, *not_parties) for part in parts):  # "Greens and independents"
        return True
    if len(words) > 1 and cells.among(words[0], vocabulary.DOUBTFUL_STARTS):
        return True
    return any(
        cells.among(text, vocabulary.DOUBTFUL, vocabulary.INDEPENDENTS_SHORT) for text in [name, *parts[:1]]
    )


def _is_remark(name: str) -> bool:
    words = cells.words(name)
    starts = [" ".join(words[:length]) for length in (1, 2) if len(words) > length]
    is_captioned = ":" in name and cells.among(name.partition(":")[0], vocabulary.CAPTIONS)
    is_part = any(cells.among(start, vocabulary.PARTS) for start in starts)
    return is_captioned or is_part or cells.among(name, vocabulary.REMARKS)
