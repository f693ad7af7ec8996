"""Add up the votes of several parties, in each of the `cases`.

Sums of votes are convolutions, so the work is done on spectra, where they are products. Two spectra are
carried along as parties join. `inside` sums over all their members as proposers. In `outside`, the
proposal comes from someone else.
"""

from collections.abc import Iterator, Sequence
from functools import cache, reduce
from typing import NamedTuple

import numpy as np

from parlmodel.exact.cases import chance_of_a_set

_BLOCK = 8  # of many parties, so many at a time are joined as if they were few
# These keep the arrays in the processor's cache.
_ALONE_AT_ONCE = 32  # parties in no coalition
_FREQUENCIES_AT_ONCE = 512


class Parties(NamedTuple):
    """Single parties. The spectra have the axes of `sizes`, and then frequency."""

    sizes: np.ndarray
    all_yes: np.ndarray  # the spectrum of a party that votes yes as one
    judging: np.ndarray  # that of a party which lies below another side's proposal


def join_few(parties: Parties, sides: Sequence[int]) -> np.ndarray:
    """`inside` and `outside`, by composition and the number k of parties below.

    The `parties` go by composition and party.
    """
    inside, outside = _by_parties_below(parties, sides)
    return np.stack([_join(inside, 1), outside])


def join_many(parties: Parties, sides: Sequence[int], chances: np.ndarray) -> np.ndarray:
    """`inside` and `outside`, at each of these chances that a party lies below.

    The `parties` go by party. After those that have `sides` comes one without seats, to fill up blocks.
    """
    by_side: dict[int, list[int]] = {}
    for party in np.flatnonzero(parties.sizes).tolist():
        by_side.setdefault(sides[party], []).append(party)
    coalitions = [_in_blocks(allies) for allies in by_side.values() if len(allies) > 1]
    alone = [allies[0] for allies in by_side.values() if len(allies) == 1]
    sets = cache(lambda count: chance_of_a_set(count, chances).T)

    def at_chances(by_parties_below: np.ndarray) -> np.ndarray:
        real_pairs = by_parties_below.view(float)  # whose products are quicker than complex ones
        return (sets(len(by_parties_below) - 1) @ real_pairs).view(complex)

    def groups(all_yes: np.ndarray, judging: np.ndarray) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """`inside` and `outside` for each coalition, and for each block of the other parties."""
        for blocks in coalitions:
            outsides = np.ones((len(blocks), 1, judging.shape[-1]), complex)
            for one_of_each in blocks.T:
                outsides = _join(outsides, judging[one_of_each, None])
            inside = parties.sizes[blocks].sum() * all_yes[blocks.ravel()].prod(axis=0)
            yield inside, reduce(np.multiply, map(at_chances, outsides))
        for start in range(0, len(alone), _ALONE_AT_ONCE):
            blocks = _in_blocks(alone[start : start + _ALONE_AT_ONCE])
            of_blocks = Parties(parties.sizes[blocks], all_yes[blocks], judging[blocks])
            insides, outsides = _by_parties_below(of_blocks, range(blocks.shape[1]))
            yield from zip(map(at_chances, insides), map(at_chances, outsides), strict=True)

    frequencies = parties.all_yes.shape[-1]
    spectra = np.empty((2, len(chances), frequencies), complex)
    for start in range(0, frequencies, _FREQUENCIES_AT_ONCE):
        some = slice(start, start + _FREQUENCIES_AT_ONCE)
        outside = np.ones_like(spectra[0, :, some])
        inside, scratch = np.zeros_like(outside), np.empty_like(outside)
        for its_inside, its_outside in groups(parties.all_yes[:, some], parties.judging[:, some]):
            inside *= its_outside
            inside += np.multiply(outside, its_inside, out=scratch)
            outside *= its_outside
        spectra[0, :, some], spectra[1, :, some] = inside, outside
    return spectra


def _in_blocks(parties: Sequence[int]) -> np.ndarray:
    """The parties in rows of equal length. Gaps hold −1, the index of the party without seats."""
    rows = -(-len(parties) // _BLOCK)
    return np.reshape([*parties, *[-1] * (-len(parties) % rows)], (rows, -1))


def _by_parties_below(parties: Parties, sides: Sequence[int]) -> tuple[np.ndarray, np.ndarray]:
    """As `join_few`, but in `inside` k leaves out the first party of the proposer's side."""
    sizes, all_yes, judging = parties
    outside = np.ones((len(sizes), 1, all_yes.shape[-1]), complex)
    inside = outside[:, :0]
    for side in dict.fromkeys(sides):
        allies = [party for party, its_side in enumerate(sides) if its_side == side]
        proposers = sizes[:, allies].sum(axis=1, keepdims=True)
        proposing = outside * (proposers * all_yes[:, allies[0]])[:, None]
        for party in allies[1:]:
            proposing = _join(proposing * all_yes[:, party, None], 1)  # it says yes, below or not
        for party in allies:
            outside = _join(outside, judging[:, party, None])
            inside = _join(inside, judging[:, party, None])
        inside += proposing
    return inside, outside


def _join(spectra: np.ndarray, if_below: np.ndarray | int) -> np.ndarray:
    """Add a party. Above the proposal it changes nothing; below, it raises k and adds these votes."""
    compositions, counts, frequencies = spectra.shape
    joined = np.empty((compositions, counts + 1, frequencies), complex)
    joined[:, 0] = 0
    np.multiply(spectra, if_below, out=joined[:, 1:])
    joined[:, :-1] += spectra
    return joined
