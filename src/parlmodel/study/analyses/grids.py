"""Grids of independents that do not come from the config."""

import math


def hundredths(seats: int) -> range:
    """The whole range of independents, in at most a hundred even steps."""
    return range(0, seats + 1, math.ceil(seats / 100))
