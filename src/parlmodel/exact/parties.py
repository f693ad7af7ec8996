"""The parties' yes votes, for each number k of parties whose centre is below the proposal.

Sums of votes are convolutions, so the work is done on spectra, where they are products.
"""

from collections.abc import Sequence
from functools import lru_cache
from typing import assert_never

import numpy as np
from scipy import fft, special

from parlmodel.exact.proposers import half_width
from parlmodel.model import Model

_NOISE = 1e-15  # of the Fourier transforms, as a share of a distribution


def party_votes(model: Model, sizes: np.ndarray, sides: Sequence[int]) -> np.ndarray:
    """The distribution of the parties' yes votes, summed over all sets of k parties.

    The axes are the proposer's kind, the composition, k and the votes. For the first kind the sum also
    runs over all party members as proposers; the second is an independent.

    Args:
        model: The readings and the radius.
        sizes: Seats by composition and party. All compositions have the same total.
        sides: By party; those on one side back each other's proposals.
    """
    seats = int(sizes[0].sum())
    length = fft.next_fast_len(seats + 1, real=True)
    all_yes = _all_yes(sizes, length)
    match model.party_vote:
        case "bloc":
            judging = (1 + all_yes) / 2
        case "per_voter":
            judging = _one_by_one(model, sizes, length)
        case _:
            assert_never(model.party_vote)
    # Parties join side by side. In `inside` one of those so far has proposed; in `outside` none has.
    outside = np.ones((len(sizes), 1, length // 2 + 1), complex)
    inside = np.zeros_like(outside)
    for side in dict.fromkeys(sides):
        allies = [party for party, its_side in enumerate(sides) if its_side == side]
        proposers = sizes[:, allies].sum(axis=1)[:, None, None]
        proposing = outside * (proposers * all_yes[:, allies].prod(axis=1, keepdims=True))
        for party in allies:
            outside = _join(outside, judging[:, party, None])
            inside = _join(inside, judging[:, party, None])
            proposing = _join(proposing, 1)  # an ally has said yes, below the proposal or not
        inside += proposing
    spectra = np.stack([inside, outside])
    votes = fft.irfft(spectra, length)[..., : seats + 1]
    votes *= votes > _NOISE * spectra[..., :1].real  # noise must not make the impossible possible
    return votes


def _join(spectra: np.ndarray, if_below: np.ndarray | int) -> np.ndarray:
    """Add a party. Above the proposal it changes nothing; below, it raises k and adds these votes."""
    compositions, counts, frequencies = spectra.shape
    joined = np.empty((compositions, counts + 1, frequencies), complex)
    joined[:, 0] = 0
    np.multiply(spectra, if_below, out=joined[:, 1:])
    joined[:, :-1] += spectra
    return joined


def _all_yes(sizes: np.ndarray, length: int) -> np.ndarray:
    """The spectrum of each party when it votes yes as one."""
    return fft.rfft(np.arange(length) == sizes[..., None])


def _one_by_one(model: Model, sizes: np.ndarray, length: int) -> np.ndarray:
    """The spectrum of each party when it is below the proposal, and its members each judge that.

    Its votes are a binomial whose chance, (1 − x)/2 at the centre, is uniform on [(1 − h)/2, (1 + h)/2].
    """
    half = half_width(model)
    votes = np.zeros((sizes.size, length))
    for row, size in zip(votes, sizes.ravel().tolist(), strict=True):
        first, step = _step(size, (1 - half) / 2)
        beyond = np.zeros(size + 1)
        beyond[:first] = 1
        beyond[first : first + len(step)] = step
        row[: size + 1] = (1 - beyond - beyond[::-1]) / ((size + 1) * half)
    return fft.rfft(votes.reshape(*sizes.shape, length))


@lru_cache(maxsize=1024)
def _step(size: int, chance: float) -> tuple[int, np.ndarray]:
    """P(Binomial(size + 1, chance) > v) where it falls from 1 to 0, and the first such v."""
    reach = 5 * np.sqrt(size + 1)  # ten standard deviations or more
    first = max(int(size * chance - reach), 0)
    votes = np.arange(first, min(int(size * chance + reach), size) + 1)
    return first, special.betainc(votes + 1, size - votes + 1, chance)
