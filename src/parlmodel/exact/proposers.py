"""Where proposers stand along the social gain y, and which parties lie below them."""

from typing import assert_never

import numpy as np
from scipy import special

from parlmodel.model import Model

REACH = 7  # standard deviations beyond which a normal's mass is ignored


def half_width(model: Model) -> float:
    """The model's `centre_range`, kept above 0 so that we can divide by it. That changes no digit shown."""
    return max(model.centre_range, 1e-8)


def centre_below(model: Model, y: np.ndarray) -> np.ndarray:
    """The chance g that a party's centre lies below y."""
    return np.clip(0.5 + y / (2 * half_width(model)), 0, 1)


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


def smooth_pieces(model: Model, parties: int) -> np.ndarray:
    """Values of y that span all proposals, and between which the three functions above are smooth."""
    match model.independents:
        case "uniform":
            of_independents = np.array([-1.0, 1.0])
        case "normal":
            of_independents = np.linspace(-REACH, REACH, 15)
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
    return np.unique(np.concatenate([of_independents, offsets - side, offsets + side, across]))
