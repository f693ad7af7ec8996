"""The options that say how to read a seats file."""

import click

import parlmodel as pm
from parlmodel.cli import options
from parlmodel.cli.options import Repeated, repeated

HOW_TO_READ = options.together(
    options.TABLE,
    click.option("--roster", is_flag=True, help="The file lists members: count one seat a row."),
    repeated("--independents-label", "NAME", "The rows of this party are independents."),
    repeated("--skip", "NAME", "Leave out the rows of this party."),
)


def read_seats_file(
    file: str, column: Repeated, where: Repeated, roster: bool, independents_label: Repeated, skip: Repeated
) -> "pm.SeatsReading":
    """Read the file as the options of `HOW_TO_READ` say."""
    return pm.read_seats(
        file,
        columns=options.read_pairs("--column", column),
        where=options.read_pairs("--where", where),
        roster=roster,
        independents=independents_label,
        skip=skip,
    )
