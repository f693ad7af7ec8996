"""Tell a reader what a chamber's scan found: in words, as a table of seats, and in LaTeX."""

import math
import re
import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

import pandas as pd

from parlmodel.chambers.chamber import Chamber
from parlmodel.chambers.comparison import TODAY, Design
from parlmodel.chambers.seats_file import SeatsReading
from parlmodel.chambers.summary import AS_GOOD, as_good, is_exact
from parlmodel.files import tex
from parlmodel.variation import Variation

_CAVEAT = (
    "This is a stylised model, not a forecast: parties are placed at random in every legislature, and only "
    "their sizes and coalitions come from the seats file."
)
_EXACT = f"These are exact means. 'As good' spans the n_ind within {AS_GOOD:.0%} of the best."
_SIMULATED = (
    "The chamber is too large for exact means, and the best of many noisy values errs upward. 'As good' "
    "spans the n_ind that cannot be told from the best, at two standard errors."
)
_NOT_SEARCHED = (
    "The best design was not sought, as that takes long here. Python's parlmodel.best_design finds it."
)
_WIDTH = 90  # characters

Table = list[tuple[str, ...]]  # its header, then its rows


class Findings(NamedTuple):
    """All that goes into the report on a chamber."""

    seats_file: SeatsReading
    curves: pd.DataFrame
    summary: pd.DataFrame  # of those curves
    variation: Variation
    designs: Sequence[Design]  # to compare; none unless the curves are varied and exact
    best_designs: Mapping[Variation, pd.Series]  # as `best_design` gives them; none if they were not sought


def in_words(found: Findings) -> str:
    """The findings, for a terminal."""
    parts = [
        found.seats_file.describe(),
        _wrapped(_sentences_on_variation(found)),
        _aligned(_table(found)),
        _wrapped(_notes(found)),
        _wrapped(_sentences_on_best_designs(found)),
    ]
    return "\n".join(filter(None, parts))


def in_latex(found: Findings) -> str:
    """The same with a table of today's seats, for a document that loads booktabs and T1 fonts."""
    chamber = found.seats_file.chamber
    seats = [(party.name, party.coalition, str(party.seats)) for party in chamber.parties]
    seats.append(("Independents", "", str(chamber.independents)))
    header, *rows = _table(found)
    alignment = "l" + "r" * (len(header) - 1)
    notes = re.sub(r"'(.+?)'", r"“\1”", "\n".join(_notes(found)))  # curly quotes
    parts = [
        tex.paragraphs(found.seats_file.describe()),
        tex.tabular("llr", ("Party", "Coalition", "Seats"), seats),
        tex.paragraphs("\n".join(_sentences_on_variation(found))),
        tex.tabular(alignment, header, rows),
        tex.paragraphs(notes),
        tex.paragraphs("\n".join(_sentences_on_best_designs(found))),
    ]
    return "\n\\medskip\\noindent\n".join(filter(None, parts))


def seats_table(chamber: Chamber, n_ind: Iterable[int]) -> pd.DataFrame:
    """Each party's seats at each n_ind."""
    rows = [
        (n, party.name, party.coalition, seats)
        for n in n_ind
        for party, seats in zip(chamber.parties, chamber.allocate(n), strict=True)
    ]
    return pd.DataFrame(rows, columns=["n_ind", "party", "coalition", "seats"])


def judgement_in_words(variation: Variation) -> str:
    """A sentence on the variation's leniency and errors, or nothing if it has none."""
    settings = {
        "a leniency of": variation.leniency,
        "a private error of sd": variation.private_error,
        "a shared error of sd": variation.shared_error,
    }
    changes = [f"{words} {value:g}" for words, value in settings.items() if value]
    if not changes:
        return ""
    *others, last = changes
    listed = f"{', '.join(others)} and {last}" if others else last
    return f"Those chosen by lot judge with {listed}."


def counted(count: int, noun: str) -> str:
    """Such as "1 vote" or "2 votes"."""
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _aligned(table: Table) -> str:
    """The table as lines of text, with each column aligned to the right."""
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    lines = ["  ".join(map(str.rjust, row, widths)) for row in table]
    return "".join(line.rstrip() + "\n" for line in lines)


def _wrapped(paragraphs: Iterable[str]) -> str:
    return "".join(textwrap.fill(paragraph, _WIDTH) + "\n" for paragraph in paragraphs)


def _sentences_on_variation(found: Findings) -> Iterator[str]:
    if found.variation.citizens:
        citizens = counted(found.variation.citizens, "citizen")
        votes = counted(found.summary["citizens_needed"].iloc[0], "vote")
        yield f"Second chamber: {citizens} chosen by lot. A law needs {votes} there too."
    if found.variation.changes_judgement:
        yield judgement_in_words(found.variation)


def _table(found: Findings) -> Table:
    return _table_of_designs(found) if found.designs else _table_of_quorums(found)


def _table_of_quorums(found: Findings) -> Table:
    table: Table = [
        ("Quorum", "Votes needed", "Best n_ind", "As good", "Efficiency", "Today", "Gain over today")
    ]
    for row in found.summary.itertuples():
        has_error = not is_exact(found.curves) and not math.isnan(row.gain_se)
        error = f" ± {row.gain_se:.1f}" if has_error else ""
        table.append(
            (
                row.q,
                str(row.votes_needed),
                str(row.best),
                f"{row.best_low} to {row.best_high}",
                f"{row.best_efficiency:z.1f}",
                f"{row.today_efficiency:z.1f}",
                f"{row.gain:+z.1f}{error}",
            )
        )
    return table


def _table_of_designs(found: Findings) -> Table:
    today = {design.q: design.efficiency for design in found.designs if design.name == TODAY}
    table: Table = [
        ("Quorum", "Votes", "Design", "n_ind", "As good", "Efficiency", "Gain over today", "Unvaried")
    ]
    for design in found.designs:
        table.append(
            (
                design.q,
                str(design.votes_needed),
                design.name,
                str(design.n_ind),
                "{} to {}".format(*design.as_good) if design.as_good else "",
                f"{design.efficiency:z.1f}",
                "" if design.name == TODAY else f"{design.efficiency - today[design.q]:+z.1f}",
                f"{design.unvaried:z.1f}",
            )
        )
    if found.variation.changes_judgement:
        return table
    return [row[:-1] for row in table]  # 'Unvaried' would repeat 'Efficiency'


def _notes(found: Findings) -> list[str]:
    curves, summary = found.curves, found.summary
    notes = [_EXACT if is_exact(curves) else _SIMULATED]
    if uneven := [q for q in summary["q"] if _has_dip(curves, q)]:
        notes.append(f"At {' and '.join(uneven)}, some inside that span fall short.")
    spans = [design.as_good for design in found.designs if design.as_good]
    lows, highs = zip(*spans, strict=True) if spans else (summary["best_low"], summary["best_high"])
    first, last = curves["n_ind"].min(), curves["n_ind"].max()
    if first > 0 and min(lows) == first:
        notes.append(f"It reaches the start of the scan, so the best may lie below {first}.")
    if last < found.seats_file.chamber.seats and max(highs) == last:
        notes.append(f"It reaches the end of the scan, so the best may lie beyond {last}.")
    if found.designs and found.variation.changes_judgement:
        notes.append("'Unvaried' is the same design without leniency or errors.")
    if found.variation.citizens:
        both = "'Both' is the second chamber with the best number of seats by lot."
        notes.append(both if found.designs else "'Today' has the second chamber too.")
    return [" ".join(notes), _CAVEAT]


def _has_dip(curves: pd.DataFrame, q: str) -> bool:
    """Whether, between two n_ind that are as good as the best, there is one that is not."""
    curve = curves[curves["q"] == q]
    good = as_good(curve)
    good_n_ind = curve["n_ind"][good]
    return bool(curve["n_ind"][~good].between(good_n_ind.min(), good_n_ind.max()).any())


def _sentences_on_best_designs(found: Findings) -> Iterator[str]:
    if not found.best_designs:
        if is_exact(found.curves):
            yield _NOT_SEARCHED
        return
    yield "The best design, over all quorums above half and all n_ind:"
    for variation, best in found.best_designs.items():
        case = ""
        if found.variation.citizens:
            case = "With the second chamber, " if variation.citizens else "Without the second chamber, "
        design = f"{counted(best['votes'], 'vote')} and {counted(best['n_ind'], 'independent')}"
        yield f"  {case}{design} give an efficiency of {best['efficiency']:z.1f}."
