"""The unit of work that both engines take."""

from dataclasses import dataclass

import numpy as np

from parlmodel.model import Model


@dataclass(frozen=True)
class Task:
    """Some legislatures at one n_ind, for several compositions of the parties and several quorums."""

    model: Model
    seed: int
    n_ind: int
    sizes: np.ndarray  # seats by composition and party
    sides: np.ndarray  # by party, from 0; parties on one side back each other's proposals
    needed: np.ndarray  # yes votes by quorum
    legislatures: range

    def seeds(self, *more: int) -> np.random.SeedSequence:
        """Entropy of this n_ind alone: the detectors' bootstrap needs independent noise along a curve."""
        return np.random.SeedSequence(self.seed, spawn_key=(self.model.seats, self.n_ind, *more))

    def empty_totals(self) -> np.ndarray:
        """Acts passed, their summed y, and all yes votes, by legislature, composition and quorum."""
        return np.zeros((len(self.legislatures), len(self.sizes), len(self.needed), 3))
