"""Scan a chamber that the config lists."""

from typing import Any

from parlmodel.chambers import report
from parlmodel.chambers.scan import simulate_chamber, summarize_chamber
from parlmodel.chambers.seats_file import read_chamber
from parlmodel.files import atomic
from parlmodel.files.results import write_table
from parlmodel.model import Model


def scan_chamber(job: dict[str, Any], seats: str, curves: str, summary: str, latex: str) -> None:
    """Write the chamber's curves, and its summary as CSV and as LaTeX."""
    chamber, same = read_chamber(seats), {"model": Model(**job["model"]), "seed": job["seed"]}
    table = simulate_chamber(chamber, job["q"], job["n_ind"], legislatures=job["legislatures"], **same)
    best = summarize_chamber(chamber, table, **same)
    write_table(curves, table)
    write_table(summary, best)
    atomic.write(latex, report.in_latex(chamber, best))
    print(report.in_words(chamber, best, table["n_ind"]))
