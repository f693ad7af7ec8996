"""`parlmodel chamber`: a user's own parliament."""

import sys
from typing import Any

import click

from parlmodel.cli import options, plots
from parlmodel.cli.messages import say
from parlmodel.cli.model_options import with_model_options
from parlmodel.cli.options import Repeated, option
from parlmodel.cli.outputs import Outputs
from parlmodel.cli.seats_options import HOW_TO_READ, read_seats_file
from parlmodel.model import Model


@click.argument("file", metavar="SEATS")
@HOW_TO_READ
@options.SCAN
@with_model_options(without={"seats"})
@options.RUN
@options.OUTPUTS
@option("--seats-out", "FILE", "Write each party's seats at each n_ind as .csv, .tsv or .json.")
@option("--latex", "FILE", "Write today's seats and the summary as LaTeX tables.")
def chamber(
    file: str,
    q: Repeated,
    votes: Repeated,
    n_ind: Repeated,
    model: Model,
    legislatures: str,
    seed: str,
    engine: str,
    sampling: str,
    cores: str | None,
    out: str | None,
    plot: str | None,
    seats_out: str | None,
    latex: str | None,
    **how_to_read: Any,
) -> None:
    """Ask what a quorum, or seats by lot, would do in your chamber.

    SEATS is a CSV or xlsx file with party, seats and optionally coalition, or - for standard input.

    The table holds simulated curves. The summary comes from exact means, and goes to standard output, or to
    standard error if a table is printed there.

    \b
    Example:
      parlmodel chamber seats.csv --q 1/2 --votes 103 --n-ind 0:100:5 --out curve.csv

    \b
    For a file with other headers, and several chambers:
      parlmodel chamber elections.csv --column party=STRANA --where year=2017
    """
    outputs = Outputs({"--out": out, "--seats-out": seats_out}, plot=plot, latex=latex, source=file)
    run = options.read_run(legislatures, seed, engine, sampling, cores)
    quorums = options.read_quorums(q, votes)
    reading = read_seats_file(file, **how_to_read)
    from parlmodel.chambers.assessment import assess_chamber
    from parlmodel.chambers.report import seats_table

    found = assess_chamber(reading, quorums, options.read_n_ind(n_ind), model=model, **run)
    outputs.add_table("--out", found.curves)
    outputs.add_text("--latex", found.latex)
    if seats_out is not None:
        outputs.add_table("--seats-out", seats_table(found.chamber, found.curves["n_ind"].unique()))
    try:
        outputs.deliver(plots.of_chamber(found))
    finally:
        say(found.text, sys.stderr if outputs.prints else sys.stdout)
