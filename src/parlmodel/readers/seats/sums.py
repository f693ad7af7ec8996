"""Take out the rows that add up others: totals, subtotals, and headings over their parties."""

from collections.abc import Sequence
from itertools import accumulate, pairwise

from parlmodel.readers import cells, vocabulary
from parlmodel.readers.advice import listing, option
from parlmodel.readers.seats.entries import Entry, Notes
from parlmodel.readers.seats.labels import has_word, side

Blocks = dict[Entry, list[Entry]]  # each heading, with the rows that it sums

_MEMBERS = ("party", "independents", "vacant")
_OPTIONAL_ROWS = 10  # the most that a total is tried with and without
_TELLING_SEATS = 10  # smaller rows often equal the sum of the next ones by chance


def without_sums(notes: Notes, entries: Sequence[Entry]) -> tuple[list[Entry], bool]:
    """The rows that hold seats of their own, and whether a total confirms them."""
    slack = _slack(entries)
    rows = []
    for entry in entries:
        if entry.kind in ("skipped", "remark"):
            notes.leave_out(entry, "as asked" if entry.kind == "skipped" else "not parties")
        elif entry.kind in ("total", "subtotal") and entry.seats is None:
            notes.leave_out(entry, "sums")
        else:
            rows.append(entry)
    _mark_unnamed_totals(rows, slack)
    rows = _without_footer(notes, rows, slack)
    rows = _without_subtotals(notes, rows, slack)
    totals = [entry for entry in rows if entry.kind not in _MEMBERS or _is_named_total(entry)]
    members = [entry for entry in rows if entry not in totals]

    blocks = _headings(notes, members, [total for total in totals if total.kind == "total"], slack)
    _form_coalitions(notes, blocks)
    members = [entry for entry in members if entry not in blocks]
    seats = _sum(members)
    has_total = any(_agrees(total, seats, slack) for total in totals)
    for total in totals:
        if total.kind in _MEMBERS and not _agrees(total, seats, slack):  # a party such as Total Reform
            members.append(total)
    members.sort(key=lambda entry: entry.row)
    for total in totals:
        if total not in members:
            notes.leave_out(total, "sums")
        if total.kind not in _MEMBERS and not _agrees(total, seats, slack):
            has_total |= _check_total(notes, total, members, slack)
    if not has_total:
        _warn_of_sums(notes, [entry for entry in members if entry.seats], bool(blocks))
    return members, has_total


def _check_total(notes: Notes, total: Entry, members: Sequence[Entry], slack: set[int]) -> bool:
    """Whether a total is that of all the members. It is refused unless it at least sums those just above."""
    if _agrees(total, _sum(members), slack):
        return True
    problem = f"the total is {total.seats}, but the rows sum to {_sum(members)}"
    advice = f"{option('skip', 'NAME')} leaves out a row that is no party, or the total itself"
    above = [_sum([entry]) for entry in members if entry.row < total.row]
    if not any(_agrees(total, seats, slack) for seats in accumulate(reversed(above))):
        raise notes.refuse(f"{problem}; {advice}", total)
    notes.warn(f"{problem}, and all are counted; {advice}", total)
    return False


def _sum(entries: Sequence[Entry]) -> int:
    return sum(entry.seats or 0 for entry in entries)


def _slack(entries: Sequence[Entry]) -> set[int]:
    """By how much a total may differ from the rows: it can count skipped rows, and omit vacant seats."""
    optional = [entry for entry in entries if entry.seats and entry.kind in ("skipped", "vacant")]
    slack = {0}
    for entry in optional[:_OPTIONAL_ROWS]:
        change = _sum([entry]) * (1 if entry.kind == "skipped" else -1)
        slack |= {amount + change for amount in slack}
    return slack


def _agrees(total: Entry, seats: int, slack: set[int]) -> bool:
    return _sum([total]) - seats in slack


def _is_named_total(entry: Entry) -> bool:
    return entry.kind == "party" and entry.seats is not None and "total" in cells.words(entry.name)


def _mark_unnamed_totals(rows: Sequence[Entry], slack: set[int]) -> None:
    """A row without a name, or with one such as Razem, is a total if it adds up all the rows above it."""
    above: list[Entry] = []
    for entry in rows:
        if not entry.seats or entry.kind not in _MEMBERS:
            continue
        is_open = not entry.name or cells.among(entry.name, vocabulary.TOTAL_OR_PARTY)
        if entry.kind == "party" and is_open and len(above) > 1 and _agrees(entry, _sum(above), slack):
            entry.kind = "total"
        else:
            above.append(entry)


def _without_footer(notes: Notes, rows: list[Entry], slack: set[int]) -> list[Entry]:
    """Leave out what stands under the last total, unless the total is above its rows or one of several."""
    totals = [index for index, entry in enumerate(rows) if entry.kind == "total"]
    if not totals:
        return rows
    above, below = rows[: totals[-1]], rows[totals[-1] + 1 :]
    members = [entry for entry in above + below if entry.kind in _MEMBERS]
    is_in_between = _sum(below) > 0 and _agrees(rows[totals[-1]], _sum(members), slack)
    if not any(entry.seats for entry in above) or is_in_between or any(map(_is_named_total, below)):
        return rows
    kept = rows[: totals[-1] + 1]
    unknown = []
    for entry in below:
        if entry.seats and entry.kind in ("independents", "vacant"):
            kept.append(entry)
            if entry.kind == "independents":
                advice = option("skip", entry.name)
                notes.warn(
                    f"{entry.name!r} stands under the total but is counted; {advice} leaves it out", entry
                )
            continue
        notes.leave_out(entry, "under the total")
        if entry.seats and not cells.among(entry.name, vocabulary.MAJORITY):
            unknown.append(entry)
    if unknown:
        advice = option("skip", rows[totals[-1]].name)
        notes.warn(f"rows under the total are left out: {listing(unknown)}; with {advice} they count")
    return kept


def _without_subtotals(notes: Notes, rows: list[Entry], slack: set[int]) -> list[Entry]:
    """Leave out a row such as "Government total" that adds up some of the rows just above it."""
    everything = _sum([entry for entry in rows if entry.kind in _MEMBERS and not _is_named_total(entry)])
    plain_totals = [entry for entry in rows if entry.kind == "total"]  # one alone is the chamber's
    kept: list[Entry] = []
    above: list[int] = []  # the seats of the rows that are kept and are no sums
    parts = []
    for entry in rows:
        is_sum = entry.kind not in _MEMBERS or _is_named_total(entry)
        is_part = is_sum and plain_totals != [entry] and not _agrees(entry, everything, slack)
        if is_part and any(_agrees(entry, seats, slack) for seats in accumulate(reversed(above))):
            notes.leave_out(entry, "sums")
            parts.append(entry)
            continue
        kept.append(entry)
        if entry.seats and entry.kind in _MEMBERS:
            above.append(entry.seats)
    if sides := [entry for entry in parts if side(entry.name) and "coalition" not in notes.used]:
        notes.warn(f"the sums {listing(sides)} form no coalition; name each party's in a column `coalition`")
    tables = [entry for entry in parts if entry.kind == "total"]
    if len(tables) > 1 and not any(entry.kind == "total" for entry in kept):
        notes.warn(f"the tables that end in {listing(tables)} are counted as one chamber")
    return kept


def _block(rows: Sequence[Entry], index: int) -> list[Entry]:
    """The rows just under this one that add up to it, if there are such."""
    seats = 0
    for end in range(index + 1, len(rows)):
        seats += _sum([rows[end]])
        if seats >= _sum([rows[index]]):
            return list(rows[index + 1 : end + 1]) if seats == rows[index].seats else []
    return []


def _blocks(rows: Sequence[Entry]) -> Blocks:
    """From the top down, each row that adds up several of the next, or a side that adds up one."""
    blocks: Blocks = {}
    index = 0
    while index < len(rows):
        entry = rows[index]
        block = _block(rows, index) if entry.kind == "party" else []
        is_block = len(block) > (0 if side(entry.name) else 1)
        if is_block and not any(side(member.name) for member in block):
            blocks[entry] = block
            index += len(block)
        index += 1
    return blocks


def _headings(notes: Notes, members: Sequence[Entry], totals: Sequence[Entry], slack: set[int]) -> Blocks:
    """The headings among the rows. 50, 30 and 20 can be three parties, so a sum alone is no proof."""
    rows = [entry for entry in members if entry.seats]
    blocks = _blocks(rows)
    sides = [entry for entry in rows if side(entry.name)]
    by_name = {entry: _block(rows, rows.index(entry)) for entry in sides}
    if not all(block and not set(block) & set(sides) for block in by_name.values()):
        by_name = {}
    if len(by_name) > 1:
        return by_name
    if totals:
        choices = [{}, by_name, blocks, *({entry: block} for entry, block in blocks.items())]
        fitting = (
            choice for choice in choices if _agrees(totals[-1], _sum(rows) - _sum(list(choice)), slack)
        )
        return next(fitting, {})

    covered = {entry for heading, block in blocks.items() for entry in [heading, *block]}
    is_tiled = len(blocks) > 1 and all(entry in covered or entry.kind != "party" for entry in rows)
    is_named = all(side(entry.name) or has_word(entry.name, vocabulary.BLOCS) for entry in blocks)
    found = blocks if is_tiled and (is_named or not _descends(rows)) else by_name
    if found:
        notes.warn(
            f"each of {listing(found)} is taken as a heading, since the rows under it add up to it; "
            "if it is a party, add a row Total with the chamber's size"
        )
    return found


def _descends(rows: Sequence[Entry]) -> bool:
    seats = [_sum([entry]) for entry in rows if entry.kind == "party"]
    return all(upper >= lower for upper, lower in pairwise(seats))


def _form_coalitions(notes: Notes, blocks: Blocks) -> None:
    for heading, block in blocks.items():
        notes.leave_out(heading, "headings")
        if side(heading.name) == "support":
            notes.warn(f"the parties under {heading.name!r} are not counted with the government", heading)
        elif "coalition" not in notes.used and "coalition" not in notes.table.layout.given:
            for entry in block:
                entry.coalition = heading.name if entry.kind == "party" else ""


def _warn_of_sums(notes: Notes, rows: Sequence[Entry], has_headings: bool) -> None:
    """Warn of rows that are counted although they may be sums."""
    for index, entry in enumerate(rows):
        if entry.kind != "party":
            continue
        advice = f"but is counted as a party; {option('skip', entry.name)} leaves it out"
        is_bloc = bool(side(entry.name)) or has_word(entry.name, vocabulary.BLOCS)
        upwards = _block(rows[index::-1], 0)
        is_last = entry is rows[-1]
        block = _block(rows, index)
        may_head = len(block) > 1 and not has_headings and not any(side(member.name) for member in block)
        if (is_bloc and len(upwards) > 1) or (is_last and len(upwards) == len(rows) - 1 > 2):
            notes.warn(f"{entry.name!r} equals the sum above it {advice}", entry)
        elif may_head and (is_bloc or _seems_heading(rows, index, block)):
            notes.warn(f"{entry.name!r} equals the sum of the {len(block)} rows under it {advice}", entry)


def _seems_heading(rows: Sequence[Entry], index: int, block: Sequence[Entry]) -> bool:
    """Whether the row holds a member's name, as CDU/CSU does, or its block breaks the order of size."""
    words = set(cells.words(rows[index].name))
    holds_name = any(set() < set(cells.words(member.name)) < words for member in block)
    after = rows[index + len(block) + 1 : index + len(block) + 2]
    breaks_order = _descends(block) and not _descends([*block, *after])
    return holds_name or (breaks_order and _sum([rows[index]]) >= _TELLING_SEATS)
