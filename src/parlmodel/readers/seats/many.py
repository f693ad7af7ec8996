"""Notice a file that holds more than one chamber, and say what tells them apart."""

from collections.abc import Mapping, Sequence

from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, option
from parlmodel.readers.seats import columns
from parlmodel.readers.seats.entries import Entry, Notes

_COLUMNS_SHOWN = 6
_VALUES_SHOWN = 6


def check_is_one_chamber(notes: Notes, members: Sequence[Entry]) -> None:
    """Refuse a party that occurs twice, and warn of a column such as `year` that has several values."""
    seated = [entry for entry in members if entry.seats and entry.name]
    spare = [column for column in range(len(notes.table.header)) if column not in notes.used.values()]
    values = {column: cells.distinct(entry.cells[column] for entry in seated) for column in spare}
    varying = {column: found for column, found in values.items() if len(found) > 1}
    usual = [column for column in notes.table.under(vocabulary.CHAMBER) if column in varying]

    if twins := _twins(seated, spare):
        first, second = twins[0]
        problem = f"{second.name!r} is a duplicate of row {first.row}"
        telling = [column for column in varying if any(a.cells[column] != b.cells[column] for a, b in twins)]
        # A column with a value of its own in most rows, such as the votes, tells no chamber.
        shared = [column for column in telling if 3 * len(varying[column]) <= 2 * len(seated)]
        shared = [column for column in shared if not _is_about_parties(notes, column)]
        keys = [column for column in usual if column in telling] or shared or telling
        if not keys:
            raise notes.refuse(f"{problem}; join the rows, or give them different names", second)
        raise notes.refuse(f"{problem}. {advice(notes, {key: varying[key] for key in keys})}", second)
    if usual:
        message = advice(notes, {column: varying[column] for column in usual})
        if any(
            2 * len(varying[column]) <= len(seated)
            for column in columns.size_columns(notes)
            if column in varying
        ):
            raise notes.refuse(f"the rows give several sizes for the chamber. {message}")
        notes.warn(f"all rows are counted as one chamber. {message}")


def advice(notes: Notes, values: Mapping[int, Sequence[str]]) -> str:
    """The sentence that lists these columns' values and shows how to pick among them."""
    title = notes.table.title
    places = cells.keys(vocabulary.CHAMBER)
    order = sorted(values, key=lambda column: places.get(cells.key(title(column)), len(places)))
    lists = [
        f"{title(column)} ({listing(values[column], _VALUES_SHOWN)})" for column in order[:_COLUMNS_SHOWN]
    ]
    example = option("where", f"{title(order[0])}={values[order[0]][0]}")
    apart = "; ".join(lists)
    return f"If the file holds several chambers, these tell them apart: {apart}. Pick one as with {example}"


def _twins(seated: Sequence[Entry], spare: Sequence[int]) -> list[tuple[Entry, Entry]]:
    """Rows with one name. Independents may have several, as long as some other cell differs."""
    first: dict[tuple[str, ...], Entry] = {}
    twins = []
    for entry in seated:
        identity: tuple[str, ...] = (entry.name.casefold(),)
        if entry.kind == "independents":
            identity = (
                "",
                cells.key(entry.name).removesuffix("s"),
                *(entry.cells[column] for column in spare),
            )
        if first.setdefault(identity, entry) is not entry:
            twins.append((first[identity], entry))
    return twins


def _is_about_parties(notes: Notes, column: int) -> bool:
    return any(column in found for found in notes.table.columns.values())
