"""What the fast engine holds of a legislature, and how it addresses its random numbers."""

from typing import NamedTuple

import numpy as np

from parlmodel.engine import lookup, vectors
from parlmodel.engine.task import Task

BLOCK = 1024  # acts
CENTRE_X, CENTRE_Y, X, Y, SCATTER, KIND, SEAT, BALLOTS, PARTIES = range(9)  # purposes of draws


class Independents(NamedTuple):
    """A legislature's independents, lowest first."""

    heights: np.ndarray
    guide: np.ndarray
    chances: np.ndarray  # of liking an act's personal gain
    leading: np.ndarray  # the first byte of each chance
    normals: np.ndarray  # scratch for sorting, as are the next two
    buckets: np.ndarray
    places: np.ndarray


class Parties(NamedTuple):
    """A legislature's parties."""

    heights: np.ndarray
    chances: np.ndarray
    sides: np.ndarray  # equal for parties that back each other
    likes: np.ndarray  # by party and act: whether the party as a bloc likes the personal gain
    table: np.ndarray  # room for one party's binomial distribution
    guide: np.ndarray


class Acts(NamedTuple):
    """A block of acts."""

    seat: np.ndarray  # the proposer, counted among the independents or among the members
    scatter: np.ndarray  # a proposing member's height above their centre
    uniforms: np.ndarray  # scratch
    side: np.ndarray
    height: np.ndarray
    last_height: np.ndarray  # under the composition before
    gain: np.ndarray
    below: np.ndarray  # other independents at or below the proposer
    low: np.ndarray  # bounds on those independents' yes votes
    high: np.ndarray
    votes: np.ndarray  # yes votes of the proposer and the parties
    mark: np.ndarray  # scratch
    picked: np.ndarray  # the acts that are marked


def allocate(task: Task) -> tuple[Parties, Independents, Acts]:
    """Room for the task's legislatures, one at a time."""
    independents = Independents(
        heights=np.empty(task.n_ind + lookup.PADDING),
        guide=np.empty(task.n_ind // lookup.STRIDE + 32, np.uint32),
        chances=np.empty(task.n_ind),
        normals=np.empty(task.n_ind),
        buckets=np.empty(task.n_ind, np.uint32),
        places=np.empty(task.n_ind, np.uint32),
        leading=np.zeros(task.n_ind + vectors.LANES, np.uint8),
    )
    parties = Parties(
        heights=np.empty(task.sides.size),
        chances=np.empty(task.sides.size),
        sides=task.sides.astype(np.int32),
        likes=np.empty((task.sides.size, BLOCK), np.int32),
        table=np.empty(lookup.binomial_room(task.model.seats)),
        guide=np.empty(128, np.uint32),
    )
    floats = dict.fromkeys(("scatter", "uniforms", "height", "last_height"), np.float64)
    kinds = {**floats, "gain": np.int64, "mark": np.uint8, "picked": np.uint32}
    acts = Acts(*(np.empty(BLOCK, kinds.get(field, np.int32)) for field in Acts._fields))
    return parties, independents, acts
