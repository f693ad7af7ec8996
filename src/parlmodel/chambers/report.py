"""Tell a reader what a chamber's scan found: in words, as a table of seats, and in LaTeX."""

import math
import textwrap
from collections.abc import Iterable

import pandas as pd

from parlmodel.chambers.chamber import Chamber
from parlmodel.files import tex

CAVEAT = (
    "This is a stylised model, not a forecast: parties are placed at random in every legislature, and only "
    "their sizes and coalitions come from the seats file. The best of many noisy values errs upward."
)
_HEADER = ("Quorum", "Votes needed", "Best n_ind", "As good", "Efficiency", "Today", "Gain over today")


def _lines(summary: pd.DataFrame) -> list[tuple[str, ...]]:
    return [
        (
            row.q,
            str(row.votes_needed),
            str(row.best),
            f"{row.best_low} to {row.best_high}",
            f"{row.best_efficiency:.1f}",
            f"{row.today_efficiency:.1f}",
            f"{row.gain:+.1f}" + ("" if math.isnan(row.gain_se) else f" ± {row.gain_se:.1f}"),
        )
        for row in summary.itertuples()
    ]


def in_words(chamber: Chamber, summary: pd.DataFrame, n_ind: Iterable[int]) -> str:
    """A short summary for a terminal. `n_ind` are the values that were scanned."""
    table = [_HEADER, *_lines(summary)]
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    notes = ["'As good' spans the n_ind that cannot be told from the best, at two standard errors.", CAVEAT]
    if (last := max(n_ind)) < chamber.seats and (summary["best_high"] == last).any():
        notes.insert(1, f"It reaches the end of the scan, so the best may lie beyond {last}.")
    return "\n".join(
        [
            f"Seats: {chamber.seats}. Parties: {len(chamber.parties)}. "
            f"Independents today: {chamber.independents}.",
            "",
            *("  ".join(map(str.rjust, row, widths)) for row in table),
            "",
            textwrap.fill(" ".join(notes), 90),
            "",
        ]
    )


def seats_table(chamber: Chamber, n_ind: Iterable[int]) -> pd.DataFrame:
    """Each party's seats at each n_ind."""
    rows = [
        (n, party.name, party.coalition, seats)
        for n in n_ind
        for party, seats in zip(chamber.parties, chamber.allocate(n), strict=True)
    ]
    return pd.DataFrame(rows, columns=["n_ind", "party", "coalition", "seats"])


def in_latex(chamber: Chamber, summary: pd.DataFrame) -> str:
    """Today's seats and the summary as two tables, for a document that loads booktabs and T1 fonts."""
    seats = [(party.name, party.coalition, str(party.seats)) for party in chamber.parties]
    seats.append(("Independents", "", str(chamber.independents)))
    parts = [
        tex.tabular("llr", ("Party", "Coalition", "Seats"), seats),
        tex.tabular("lrrrrrr", _HEADER, _lines(summary)),
    ]
    return "\n\\medskip\\noindent\n".join([*parts, tex.escape(CAVEAT) + "\n"])
