"""Each check must be able to come out both ways: on the model's exact curves, and on those curves altered."""

from fractions import Fraction
from functools import cache

import numpy as np
import pandas as pd
import pytest

import parlmodel as pm
from parlmodel.files.results import write_table
from parlmodel.study.claims import measures
from parlmodel.study.claims.evidence import Evidence, Untested
from parlmodel.study.claims.register import CLAIMS
from parlmodel.study.claims.tally import NOT_REPRODUCED, NOT_TESTED, REPRODUCED, TEST, tally
from parlmodel.study.claims.verdicts import described, hangs_on, judge
from parlmodel.study.config.loading import load_settings
from parlmodel.study.config.settings import Settings
from parlmodel.study.readings import SUPPLEMENT, Reading, readings, variants
from parlmodel.thresholds.detection import optimum_table

OWN = Reading.of(Settings())
FAILING = {"acceptance", "acceptance-q", "circle", "collapse", "decline", "noise", "sustained"}
FAILING |= {"peak-p-falls", "peak-welfare"}


@cache
def exact_tables():
    """The smooth tables, with the welfare of all laws pooled standing in for the sampled one."""
    curves = pm.expected(pm.Model(), [0.51, 0.55, 0.6, 0.8, 0.9, 0.99], ["1/2", "4/7", "3/5", "2/3"], "auto")
    welfare = (curves.efficiency / curves.acceptance).where(curves.acceptance > 0.1)
    welfare = welfare.groupby([curves.p, curves.q]).cummax()  # unlike the mean, the pooled one sags after B
    curves = curves.assign(welfare=welfare, welfare_se=0.004, productive=1.0 * welfare.notna())
    sizes = pd.concat(pm.expected(pm.Model(n), 0.6, "1/2", range(0, n + 1, n // 100)) for n in (100, 1000))
    spreads = dict.fromkeys(["acceptance_sd", "welfare_sd", "efficiency_sd"], 1.0)
    return curves, optimum_table(curves), sizes.assign(**spreads).reset_index(drop=True)


def evidence(curves=None, optima=None, sizes=None, reading=OWN, keep="n_ind >= 0", **settings):
    """The exact tables, with columns changed as for `assign`."""
    tables = [
        table.query(keep).assign(**change or {})
        for table, change in zip(exact_tables(), (curves, optima, sizes), strict=True)
    ]
    grid = {"grid": {"p": [0.55, 0.6, 0.8, 0.9]}}
    return Evidence(load_settings(overrides=grid | settings), reading, *tables)


def holds(key, run):
    return CLAIMS[key].check(run)[1]


def efficiency(change):
    return {"curves": {"efficiency": change}}


def strictness(table):
    return table.q.map(lambda q: float(Fraction(q)))


def later(column, points):
    return lambda table: table.groupby(["seats", "p", "q"])[column].shift(points).bfill()


OPPOSITE = {
    "peak": efficiency(lambda c: c.efficiency + c.n_ind / 50),
    "formula-b": {"optima": {"n_ind": lambda o: o.n_ind + 60}},
    "peak-q": {"optima": {"n_ind": lambda o: o.n_ind + 400 * (o.q == "2/3")}},
    "peak-width": efficiency(lambda c: c.efficiency ** np.where(c.q == "1/2", 30, 1)),
    "peak-vanishes": efficiency(lambda c: c.efficiency + 3 * c.n_ind.between(400, 480)),
    "polarised": efficiency(lambda c: c.efficiency * np.where(c.q == "2/3", 2, 1)),
    "early-fall": {"curves": {"acceptance": lambda c: 70 - c.n_ind / 20}},
    "late-rise": {"curves": {"welfare": lambda c: c.n_ind / 1000}},
    "size": {"sizes": {"efficiency": lambda s: s.efficiency.where(s.seats > 100, later("efficiency", 8)(s))}},
    "acceptance": {"keep": "q != '3/5'"},
    "decline": efficiency(lambda c: c.efficiency * (1 - c.n_ind / 1000)),
    "collapse": efficiency(lambda c: c.efficiency * (c.n_ind < 480)),
    "sustained": efficiency(lambda c: c.efficiency + 5 * (c.q == "1/2")),
    "acceptance-q": {"optima": {"acceptance": lambda o: 100 * (1 - strictness(o))}},
    "peak-welfare": {"optima": {"welfare": lambda o: o.p / 2}},
    "peak-p-falls": {"optima": {"n_ind": lambda o: 1000 - o.n_ind}},
    "noise": {"sizes": {"acceptance_sd": lambda s: s.seats**-0.5}},
    "threshold-a": {"curves": {"acceptance": later("acceptance", 3)}},
    "formula-cd": {"curves": {metric: later(metric, 70) for metric in ("acceptance", "efficiency")}},
    "plateau": efficiency(lambda c: c.efficiency * (1 - c.n_ind / 600)),
    "dominant": efficiency(lambda c: c.efficiency * np.where(c.q == "2/3", 0.9, 1)),
    "welfare": {"curves": {"welfare": lambda c: c.welfare - 0.05 * (c.n_ind > 400)}},
    "phases": {"seats": 12},
}
FROM_FORMULAS = {"share-simple", "share-strict", "peak-p-rises", "circle"}


def test_the_verdicts_on_exact_curves():
    verdicts = judge(evidence()).set_index("key")["verdict"]
    assert set(verdicts.index[verdicts != REPRODUCED]) == FAILING
    assert NOT_TESTED not in set(verdicts)
    assert set(CLAIMS) == {*OPPOSITE, *FROM_FORMULAS}


@pytest.mark.parametrize("key", OPPOSITE)
def test_other_results_turn_the_verdict(key):
    assert holds(key, evidence(**OPPOSITE[key])) == (key in FAILING)


def test_other_arithmetic_turns_the_verdict(monkeypatch):
    assert measures.members_in_circle(evidence(), percent=98.89) == ("98.89%", True)
    assert measures.members_in_circle(evidence(reading=OWN._replace(members="disc")), 100)[1]
    monkeypatch.setattr(measures, "seat_shares", lambda *_: {"I": (53.6, 40, 6.4), "III": (45.4, 40, 14.6)})
    monkeypatch.setattr(measures, "analytic_thresholds", lambda seats, p, q: {"B": -float(p)})
    assert not any(holds(key, evidence()) for key in FROM_FORMULAS)


def test_the_slight_rise_of_acceptance_is_seen():
    assert "at q = 3/5: 25.0 to 27.9" in measures.acceptance_falls(evidence())[0]


def test_a_fall_of_welfare_within_its_noise_is_no_fall():
    noisy = {"welfare_se": 0.02, **OPPOSITE["welfare"]["curves"]}
    assert holds("welfare", evidence(curves=noisy))


def test_a_reading_takes_its_own_rows_and_its_own_welfare():
    def stacked(table):
        zeros = {"welfare_zero_filled": 0.0} if "welfare" in table else {"welfare_zero_filled_sd": 0.0}
        return pd.concat(table.assign(**reading.variant, **zeros) for reading in (OWN, SUPPLEMENT))

    run = Evidence.under(Settings(), SUPPLEMENT, *map(stacked, exact_tables()))
    assert set(run.curves["party_vote"]) == set(run.sizes["party_vote"]) == {"per_voter"}
    assert set(run.curves["welfare"]) == set(run.sizes["welfare_sd"]) == {0}


@pytest.mark.parametrize(
    ("run", "untested"),
    [
        ({"legislatures": 10}, ["welfare", "peak-welfare", "late-rise", "noise"]),
        ({"keep": "n_ind % 10 == 0", "grid": {"n_ind": "0:1000:10"}}, ["acceptance", "threshold-a"]),
        ({"seats": 500}, ["threshold-a", "share-simple"]),
        ({"keep": "seats == 1000"}, ["size", "noise"]),
        ({"keep": "q == '1/2'"}, ["peak-vanishes", "peak-q", "plateau", "collapse", "sustained", "dominant"]),
        ({"grid": {"n_ind": "0:600:2"}}, ["peak", "formula-b", "acceptance"]),
    ],
)
def test_what_a_config_lacks_is_not_tested(run, untested):
    for key in untested:
        with pytest.raises(Untested):
            holds(key, evidence(**run))


def test_the_readings():
    every = readings(OWN)
    assert every[0] == OWN and SUPPLEMENT in every
    assert len({(r.party_vote, r.independents, r.welfare) for r in every}) == 8
    alone = [{"members": "disc"}, {"pass_rule": "plus_one"}, {"pass_rule": "at_least"}, {"bend": "absolute"}]
    assert every[8:] == [OWN._replace(**change) for change in alone]
    assert len(variants(OWN)) == 7
    assert readings(OWN._replace(members="disc"))[-1] == SUPPLEMENT


def test_a_verdict_hangs_on_the_setting_that_turns_it():
    table = pd.DataFrame(readings(OWN))
    verdict = np.where(
        (table.party_vote == "bloc") & (table.pass_rule != "at_least"), REPRODUCED, NOT_REPRODUCED
    )
    table["verdict"] = np.where(table.bend == "absolute", NOT_TESTED, verdict)
    assert hangs_on(table) == ["party_vote", "pass_rule"]


def test_only_tests_are_tallied(tmp_path):
    claims = described(judge(evidence(legislatures=10)))
    write_table(tmp_path / "claims.csv", claims)
    assert (claims["kind"] == TEST).sum() == 17 < len(claims)
    assert "Of 17 tests" in tally(str(tmp_path / "claims.csv"))
    assert "8 reproduced, 6 not reproduced, 3 not tested" in tally(str(tmp_path / "claims.csv"))
