"""The independents' yes votes, integrated over the proposals."""

import numpy as np
from scipy import special

from parlmodel.exact.proposers import REACH
from parlmodel.exact.quadrature import Proposals

_NODES_AT_ONCE = 24  # neighbours, whose binomials overlap
_LOG_FLOOR = -200  # exp is slow where it underflows


def independent_votes(proposals: Proposals, n_ind: int) -> np.ndarray:
    """The weight of acts for which exactly s independents say yes, the proposer included.

    The axes are the proposer's kind, the moment, k, and s from 0 to `n_ind` + 1. The weight is that of one
    party member's proposals, and that of all the independents' together.
    """
    weights = proposals.weights.copy()
    chance = proposals.backing.clip(1e-300, 1 - 1e-13)  # both it and its complement need a logarithm
    # n·Binomial(s; n − 1, t) = (n − s)·Binomial(s; n, t)/(1 − t), so one binomial serves both kinds.
    weights[1] /= 1 - chance
    from_member, from_independent = _binomial_mass(weights, n_ind, chance)
    mass = np.zeros((*weights.shape[:-1], n_ind + 2))
    mass[0, ..., :-1] = from_member
    mass[1, ..., 1:] = from_independent * np.arange(n_ind, -1, -1)  # the proposer's own vote is one more
    return mass


def _binomial_mass(weights: np.ndarray, voters: int, chance: np.ndarray) -> np.ndarray:
    """Σ over nodes of weight × P(exactly s yes votes), with s in place of the nodes on the last axis."""
    yes = np.arange(voters + 1)
    log_factorial = special.gammaln(yes + 1)
    log_choose = log_factorial[-1] - log_factorial - log_factorial[::-1]
    # The binomial's logarithm is a sum of three products, each of a node's term and a count's.
    by_node = np.column_stack([special.logit(chance), voters * np.log1p(-chance), np.ones_like(chance)])
    by_count = np.stack([yes, np.ones_like(yes), log_choose])
    reach = REACH * np.sqrt(voters * chance * (1 - chance)) + 12
    fewest = (voters * chance - reach).clip(0).astype(int)
    most = (voters * chance + reach).astype(int)

    rows = weights.reshape(-1, len(chance))
    mass = np.zeros((len(rows), voters + 1))
    for start in range(0, len(chance), _NODES_AT_ONCE):
        nodes = slice(start, start + _NODES_AT_ONCE)
        counts = slice(fewest[nodes].min(), most[nodes].max() + 1)
        log_binomial = by_node[nodes] @ by_count[:, counts]
        mass[:, counts] += rows[:, nodes] @ np.exp(np.maximum(log_binomial, _LOG_FLOOR))
    return mass.reshape(*weights.shape[:-1], -1)
