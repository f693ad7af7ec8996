"""The literal engine: every legislator is seated and every ballot cast. It is the check on the fast one."""

from typing import NamedTuple, assert_never

import numpy as np

from parlmodel.engine.task import Task
from parlmodel.model import Model
from parlmodel.variation import NEUTRAL, Variation

INDEPENDENT = -1
_BALLOTS_AT_ONCE = 1_000_000


class Parliament(NamedTuple):
    """Who sits in one legislature. Points are rows (x, y): personal and social gain."""

    centres: np.ndarray  # by party
    party: np.ndarray  # by seat, or INDEPENDENT
    side: np.ndarray  # by seat, or INDEPENDENT
    position: np.ndarray  # by seat
    window: np.ndarray  # by seat: the lower left corner of the proposals that this voter accepts


class Acts(NamedTuple):
    """Some acts of one legislature."""

    social: np.ndarray  # the true social gain
    perceived: np.ndarray  # that gain plus the error which all those chosen by lot share
    yes: np.ndarray  # votes in the parliament


def draw_parliament(
    rng: np.random.Generator,
    model: Model,
    n_ind: int,
    sizes: np.ndarray,
    sides: np.ndarray,
    centres: np.ndarray | None = None,
) -> Parliament:
    """Seat `n_ind` independents, then parties of these sizes, around centres that are given or drawn."""
    if centres is None:
        centres = rng.uniform(-model.centre_range, model.centre_range, (len(sizes), 2))
    party = np.repeat(np.arange(len(sizes)), sizes)
    scatter = _draw_scatter(rng, model, len(party))
    independents = _draw_independents(rng, model, n_ind)
    unaffiliated = np.full(n_ind, INDEPENDENT)
    return Parliament(
        centres,
        party=np.concatenate([unaffiliated, party]),
        side=np.concatenate([unaffiliated, sides[party]]),
        position=np.concatenate([independents, centres[party] + scatter]),
        window=np.concatenate([independents, centres[party]]),
    )


def _draw_scatter(rng: np.random.Generator, model: Model, members: int) -> np.ndarray:
    """Where each member stands, measured from their party's centre."""
    match model.members:
        case "normal":
            return rng.normal(0, model.radius / 3, (members, 2))
        case "disc":
            distance = model.radius * np.sqrt(rng.random(members))
            angle = rng.uniform(0, 2 * np.pi, members)
            return np.column_stack([distance * np.cos(angle), distance * np.sin(angle)])
        case _:
            assert_never(model.members)


def _draw_independents(rng: np.random.Generator, model: Model, count: int) -> np.ndarray:
    match model.independents:
        case "uniform":
            return rng.uniform(-1, 1, (count, 2))
        case "normal":
            return rng.normal(0, 1, (count, 2))
        case _:
            assert_never(model.independents)


def vote(
    rng: np.random.Generator, model: Model, house: Parliament, acts: int, variation: Variation = NEUTRAL
) -> Acts:
    """Propose so many acts, and take the parliament's vote on each. Tables are act by voter."""
    proposer = rng.integers(model.seats, size=acts)
    social = house.position[proposer, 1]
    personal = rng.uniform(-1, 1, (acts, model.seats))
    member = house.party != INDEPENDENT
    match model.party_vote:
        case "bloc":
            personal[:, member] = rng.uniform(-1, 1, (acts, len(house.centres)))[:, house.party[member]]
        case "per_voter":
            pass  # each member keeps their own draw
        case _:
            assert_never(model.party_vote)
    accepts = (personal >= house.window[:, 0]) & (social[:, None] >= house.window[:, 1])
    perceived = social
    if variation.changes_judgement:
        perceived = social + rng.normal(0, variation.shared_error, acts)
        accepts[:, ~member] = _ballots_by_lot(rng, variation, house.window[~member], perceived)
    proposes = proposer[:, None] == np.arange(model.seats)
    allied = member & (house.side[proposer, None] == house.side)
    return Acts(social, perceived, yes=(proposes | allied | accepts).sum(axis=1))


def _ballots_by_lot(
    rng: np.random.Generator, variation: Variation, position: np.ndarray, perceived: np.ndarray
) -> np.ndarray:
    """By act and voter: whether independents or citizens who stand at these points say yes."""
    shape = (len(perceived), len(position))
    corner = position - variation.leniency
    personal = rng.uniform(-1, 1, shape)
    social = perceived[:, None]
    if variation.private_error:
        social = social + rng.normal(0, variation.private_error, shape)
    return (personal >= corner[:, 0]) & (social >= corner[:, 1])


def run(task: Task) -> np.ndarray:
    """The totals of the task's legislatures."""
    model, variation, out = task.model, task.variation, task.empty_totals()
    at_once = max(_BALLOTS_AT_ONCE // (model.seats + variation.citizens), 1)
    citizens_needed = variation.citizens_needed(model)
    given = task.stratified_centres()
    for row, (legislature, totals) in enumerate(zip(task.legislatures, out, strict=True)):
        centres = None if given is None else model.centre_range * (2 * given[row] - 1)
        for sizes, total in zip(task.sizes, totals, strict=True):
            rng = np.random.default_rng(task.seeds(legislature))
            house = draw_parliament(rng, model, task.n_ind, sizes, task.sides, centres)
            citizens = _draw_independents(rng, model, variation.citizens)
            for done in range(0, model.acts, at_once):
                social, perceived, yes = vote(rng, model, house, min(at_once, model.acts - done), variation)
                passed = yes >= task.needed[:, None]
                if variation.citizens:
                    citizens_yes = _ballots_by_lot(rng, variation, citizens, perceived).sum(axis=1)
                    passed &= citizens_yes >= citizens_needed
                total[:, 0] += passed.sum(axis=1)
                total[:, 1] += (passed * social).sum(axis=1)
                total[:, 2] += yes.sum()
    return out
