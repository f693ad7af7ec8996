"""How the manuscript puts verdicts over the readings into words."""

import pandas as pd
import pytest

from parlmodel.study.claims.tally import NOT_REPRODUCED, NOT_TESTED, PARTLY, REPRODUCED
from parlmodel.study.config.settings import Settings
from parlmodel.study.manuscript.conditions import CLAUSES, readings_in_words
from parlmodel.study.manuscript.judgements import pattern
from parlmodel.study.readings import CHOICES, Reading, readings

READINGS = pd.DataFrame(readings(Reading.of(Settings())))


def test_each_value_of_each_reading_has_its_words():
    assert {name: tuple(clauses) for name, clauses in CLAUSES.items()} == CHOICES


@pytest.mark.parametrize(
    ("chosen", "words"),
    [
        ("party_vote == 'per_voter'", "if party members judge one by one"),
        (
            "independents == 'normal' or centres == 'whole'",
            "if independents are normally distributed, or if party centres range over the whole square",
        ),
        (
            "party_vote == 'bloc' and independents == 'normal'",
            "if parties vote as one and independents are normally distributed",
        ),
        ("index == 0", "in 1 of the 14 cases that we tried"),
        ("index >= 0", "in each case that we tried"),
        ("index < 0", "in no case that we tried"),
    ],
)
def test_a_condition_names_just_the_chosen_readings(chosen, words):
    assert readings_in_words(READINGS, READINGS.eval(chosen)) == words


@pytest.mark.parametrize(
    ("verdicts", "name"),
    [
        ({REPRODUCED}, "all"),
        ({REPRODUCED, PARTLY}, "partly"),
        ({PARTLY, NOT_REPRODUCED, NOT_TESTED}, "mixed"),
        ({REPRODUCED, NOT_REPRODUCED}, "mixed"),
        ({NOT_REPRODUCED}, "none"),
        ({NOT_REPRODUCED, NOT_TESTED}, "open"),
        ({REPRODUCED, NOT_TESTED}, "open"),
    ],
)
def test_the_pattern_over_the_readings(verdicts, name):
    assert pattern(verdicts) == name
