"""A value of a reading that some code does not handle is never taken for another value."""

import numpy as np
import pandas as pd
import pytest

import parlmodel as pm
from parlmodel.model import READINGS

GRID = {"p": 0.6, "q": "1/2", "n_ind": 4}
WAYS = {
    "fast": lambda model: pm.simulate(model, **GRID, legislatures=1),
    "literal": lambda model: pm.simulate(model, **GRID, legislatures=1, engine="literal"),
    "exact": lambda model: pm.expected(model, **GRID),
}


def with_new_value(settings, name):
    """As if the value had been added to the reading's type, and nowhere else."""
    object.__setattr__(settings, name, "newly_added")
    return settings


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("reading", READINGS)
def test_a_new_value_of_the_model_fails_loudly(reading, way):
    with pytest.raises(AssertionError, match="newly_added"):
        WAYS[way](with_new_value(pm.Model(seats=10, acts=5), reading))


def test_a_new_bend_fails_loudly():
    n_ind = np.arange(0, 1001, 2)
    curve = pd.DataFrame({"n_ind": n_ind, "welfare": np.tanh(n_ind / 100 - 5)})
    with pytest.raises(AssertionError, match="newly_added"):
        pm.detect_thresholds(curve, with_new_value(pm.Detectors(), "bend"), seats=1000)
