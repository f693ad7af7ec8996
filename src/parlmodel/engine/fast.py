"""The fast engine: the literal engine's distribution, with most ballots never cast.

Sorted by y, the k independents who may back an act are a prefix. Averaged over their x, each says yes
with chance 1/2, so their yes count is Binomial(k, 1/2) and all but surely lies within 3.1√k + 1 of k/2.
If both ends of that interval give one outcome, the act is settled. Otherwise the ballots are cast, with
each voter's own chance. Clipping the count to the interval is the only departure from the rules, and it
touches an act with a chance below 6e-10.

Every draw is addressed by legislature, purpose and index. So all compositions and quorums share one set
of independents, proposers and ballots, and none is affected by which others are computed.

Heights are y rescaled to (1 + y)/2. Acts are taken in blocks that fit the processor's cache, each step a
loop over a block. Within a block the independents' proposals come first, as the order has no effect.
"""

from typing import NamedTuple, assert_never

import numpy as np

from parlmodel.engine import compiled, seating, voting
from parlmodel.engine.draws import Key, bits
from parlmodel.engine.state import BLOCK, Acts, Independents, Parties, Scratch, allocate
from parlmodel.engine.task import Task
from parlmodel.model import Model


class _Switches(NamedTuple):
    """The readings, as compiled code takes them."""

    bloc: bool
    normal: bool
    disc: bool


def _switches(model: Model) -> _Switches:
    match model.party_vote:
        case "bloc":
            bloc = True
        case "per_voter":
            bloc = False
        case _:
            assert_never(model.party_vote)
    match model.independents:
        case "uniform":
            normal = False
        case "normal":
            normal = True
        case _:
            assert_never(model.independents)
    match model.members:
        case "normal":
            disc = False
        case "disc":
            disc = True
        case _:
            assert_never(model.members)
    return _Switches(bloc, normal, disc)


def _legislatures(
    scan_key: Key,
    first_legislature: int,
    centres: np.ndarray,
    total_acts: int,
    radius: float,
    centre_margin: float,
    switches: _Switches,
    sizes: np.ndarray,
    needed: np.ndarray,
    parties: Parties,
    independents: Independents,
    acts: Acts,
    scratch: Scratch,
    out: np.ndarray,
) -> None:
    bloc, normal, disc = switches
    n_ind, members = independents.chances.size, 0
    for k in range(sizes.shape[1]):
        members += sizes[0, k]
    for row in range(out.shape[0]):
        key = bits(scan_key, first_legislature + row)
        seating.draw_centres(key, centre_margin, centres[row], parties)
        seating.draw_independents(key, normal, independents, scratch)
        for first in range(0, total_acts, BLOCK):
            count = min(BLOCK, total_acts - first)
            own = seating.draw_proposers(key, first, count, n_ind, members, radius, disc, acts)
            seating.place_independents(own, independents, acts)
            seating.place_members(own, count, sizes[0], parties, acts)
            seating.rank_members(own, count, independents, acts)
            voting.draw_likes(key, first, count, bloc, parties)
            voting.judge_all(count, parties, acts)
            for c in range(sizes.shape[0]):
                if c > 0:
                    moved = seating.pick_moved(own, count, sizes[c - 1], sizes[c], acts)
                    seating.move_picked(moved, sizes[c], parties, independents, acts)
                    voting.judge_picked(moved, parties, acts)
                voting.vote_parties(own, count, sizes[c], parties, acts)
                if not bloc:
                    voting.vote_members(count, sizes[c], parties, acts, scratch)
                voting.vote_independents(key, first, count, needed, independents, acts)
                voting.tally(count, needed, acts, out[row, c])


def run(task: Task) -> np.ndarray:
    """The totals of the task's legislatures.

    In the yes votes, each independent who is low enough to back an act counts as half a vote, their mean.
    """
    if compiled.is_disabled():  # parts of this engine are written for LLVM, and have no form in Python
        raise ValueError(
            "NUMBA_DISABLE_JIT turns off the compiler that the fast engine needs; "
            "unset it, or choose the engine literal, which is far slower"
        )
    model, out = task.model, task.empty_totals()
    centres = task.stratified_centres()
    if centres is None:
        centres = np.empty((len(out), 0, 2))
    parties, independents, acts, scratch = allocate(task)
    compiled.kernel(_legislatures)(
        task.seeds().generate_state(1, np.uint64)[0],
        task.legislatures.start,
        centres,
        model.acts,
        model.radius,
        model.centre_margin,
        _switches(model),
        task.sizes.astype(np.int64),
        task.needed.astype(np.int32),
        parties,
        independents,
        acts,
        scratch,
        out,
    )
    return out
