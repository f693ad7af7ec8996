"""Where proposals fall: nodes along the social gain y, and what is known of the voters at each."""

from typing import NamedTuple, assert_never

import numpy as np
from scipy import special

from parlmodel.model import Model

REACH = 7  # standard deviations beyond which a normal's mass is ignored
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(8)


class Proposals(NamedTuple):
    """The nodes of the quadrature, by rising y."""

    backing: np.ndarray  # by node: the chance t that an independent says yes
    # By proposer (a member, an independent), moment (1, y), k and node: the weight of such a proposal
    # with one given set of k parties below it.
    weights: np.ndarray


def proposals(model: Model, parties: int) -> Proposals:
    """The quadrature for a chamber with this many parties."""
    y, weight = _nodes(model, parties)
    below = np.clip(0.5 + y / (2 * half_width(model)), 0, 1)
    k = np.arange(parties + 1)[:, None]
    one_set = below**k * (1 - below) ** (parties - k)
    densities = np.stack([member_density(model, y), independent_density(model, y)])
    moments = np.stack([weight, weight * y])
    weights = np.einsum("dn,mn,kn->dmkn", densities, moments, one_set)
    return Proposals(independent_cdf(model, y) / 2, weights)


def half_width(model: Model) -> float:
    """The model's `centre_range`, kept above 0 so that we can divide by it. That changes no digit shown."""
    return max(model.centre_range, 1e-8)


def _nodes(model: Model, parties: int) -> tuple[np.ndarray, np.ndarray]:
    """Gauss–Legendre nodes and weights, on panels that end at every kink and resolve every step."""
    # The binomial tails step over a width that is nearly constant in √t.
    quantiles = np.linspace(0, 1, int(np.sqrt(model.seats) / 2) + 6) ** 2
    match model.independents:
        case "uniform":
            steps = 2 * quantiles - 1
        case "normal":
            steps = np.append(special.ndtri(quantiles[1:-1]), np.linspace(-REACH, REACH, 15))
        case _:
            assert_never(model.independents)
    match model.members:
        case "normal":
            offsets = model.radius / 3 * np.array([-REACH, -3, 0, 3, REACH])
        case "disc":
            offsets = model.radius * np.array([-1, -0.97, -0.7, 0, 0.7, 0.97, 1])
        case _:
            assert_never(model.members)
    side = half_width(model)
    # Many parties make steps of their own, across the square of centres.
    across = np.linspace(-side, side, int(np.sqrt(parties)) + 1)
    edges = np.unique(np.concatenate([steps, offsets - side, offsets + side, across]))
    half = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + half * (1 + _NODES)).ravel(), (half * _WEIGHTS).ravel()


def independent_cdf(model: Model, y: np.ndarray) -> np.ndarray:
    """The share of independents whose social gain is below y."""
    match model.independents:
        case "uniform":
            return np.clip((1 + y) / 2, 0, 1)
        case "normal":
            return special.ndtr(y)
        case _:
            assert_never(model.independents)


def independent_density(model: Model, y: np.ndarray) -> np.ndarray:
    """The density of an independent's social gain."""
    match model.independents:
        case "uniform":
            return (abs(y) < 1) / 2
        case "normal":
            return np.exp(-y * y / 2) / np.sqrt(2 * np.pi)
        case _:
            assert_never(model.independents)


def member_density(model: Model, y: np.ndarray) -> np.ndarray:
    """The density of a uniform centre plus the member's scatter."""

    def scatter_cdf(offset: np.ndarray) -> np.ndarray:
        z = offset / max(model.radius, 1e-100)
        match model.members:
            case "normal":
                return special.ndtr(3 * z)
            case "disc":
                z = z.clip(-1, 1)
                return 0.5 + (z * np.sqrt(1 - z * z) + np.arcsin(z)) / np.pi
            case _:
                assert_never(model.members)

    half = half_width(model)
    return (scatter_cdf(y + half) - scatter_cdf(y - half)) / (2 * half)
