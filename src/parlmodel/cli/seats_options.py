"""The options that say how to read a seats file."""

from typing import Any

import click

import parlmodel as pm
from parlmodel.cli import options
from parlmodel.cli.options import Repeated, option, repeated

HOW_TO_READ = options.together(
    option("--total", "SEATS", "The chamber's size. Rows with another sum are refused."),
    options.TABLE,
    click.option("--roster", is_flag=True, help="The file lists members: count one seat a row."),
    click.option("--wide", is_flag=True, help="The file has a column for each party."),
    click.option("--add-up", is_flag=True, help="Add up each party's rows, as in a table by region."),
    repeated("--independents-label", "NAME", "The rows of this party are independents."),
    repeated("--skip", "NAME", "Leave out the rows of this party."),
    repeated("--coalition", "NAME", "This heading, or this name in the column of coalitions, is one."),
    repeated("--no-coalition", "NAME", "The parties with this as their coalition are in none."),
)


def read_seats_file(
    file: str, column: Repeated, where: Repeated, independents_label: Repeated, **others: Any
) -> "pm.SeatsReading":
    """Read the file as the options of `HOW_TO_READ` say. The `others` have the library's names."""
    return pm.read_seats(
        file,
        columns=options.read_pairs("--column", column),
        where=options.read_pairs("--where", where),
        independents=independents_label,
        **others,
    )
