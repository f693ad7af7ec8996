import pandas as pd
import pytest

import parlmodel as pm


def chamber(*seats, independents=0):
    return pm.Chamber([pm.Party(f"party {i}", n) for i, n in enumerate(seats)], independents)


def test_largest_remainder_and_its_ties():
    assert chamber(50, 30, 20).allocate(93) == (4, 2, 1)  # quotas 3.5, 2.1, 1.4
    assert chamber(10, 30).allocate(38) == (0, 2)  # 0.5 and 1.5: the larger party
    assert chamber(10, 10, 10).allocate(28) == (1, 1, 0)  # then the earlier row
    assert chamber(6, 3, independents=3).allocate(0) == (8, 4)


@pytest.mark.parametrize("engine", ["fast", "literal"])
def test_two_parties_are_the_articles_model(engine):
    model, how = (
        pm.Model(seats=100, acts=50),
        {"q": ["1/2", "2/3"], "n_ind": "0:100:10", "legislatures": 20, "engine": engine},
    )
    ours = pm.simulate_chamber(chamber(55, 45), model=model, **how)
    pd.testing.assert_frame_equal(ours, pm.simulate(model, p=0.55, **how).drop(columns="p"), check_exact=True)


def test_a_coalition_backs_its_members_and_no_one_else():
    def acceptance(*coalitions):
        parties = [pm.Party(str(i), 10, coalition) for i, coalition in enumerate(coalitions)]
        return pm.simulate_chamber(pm.Chamber(parties), "1/2", 0, legislatures=4000).iloc[0].acceptance

    # One of two outside parties must agree. Each does with chance (1 + y)/4: 5/12 for either, less at r > 0.
    alone = acceptance("", "", "")
    assert alone == pytest.approx(100 * 5 / 12, abs=1.5)
    assert acceptance("a", "b", "") == alone
    assert acceptance("a", "A", "") == pytest.approx(200 / 3 + alone / 3, abs=1)
    assert acceptance("a", "a", "a") == 100


def test_the_summary():
    curves = pd.DataFrame(
        {
            "q": "2/3",
            "n_ind": [0, 2, 4, 6, 8],
            "legislatures": 9,
            "efficiency": [1, 3, 9, 10, 8],
            "efficiency_se": 0.5,
        }
    )
    row = pm.summarize_chamber(chamber(6, 4, independents=2), curves).iloc[0]
    assert (row.votes_needed, row.best, row.best_low, row.best_high, row.today, row.gain) == (
        9,
        6,
        4,
        6,
        2,
        7,
    )
    assert row.gain_se == pytest.approx(0.5**0.5)


def test_today_is_simulated_if_the_scan_skips_it():
    today, how = chamber(30, 20, independents=3), {"legislatures": 50, "seed": 4}
    row = pm.summarize_chamber(today, pm.simulate_chamber(today, "1/2", "0:20:10", **how), seed=4).iloc[0]
    assert row.today_efficiency == pm.simulate_chamber(today, "1/2", 3, **how).efficiency[0]


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: chamber(0, 0, independents=4), "parties' seats"),
        (lambda: chamber(3, -1), "seats of party 1"),
        (lambda: pm.Chamber([pm.Party("a", 1), pm.Party("A", 1)]), "two parties are named"),
        (lambda: pm.simulate_chamber(chamber(3, 2), "1/2", 6), "n_ind must be a whole number from 0 to 5"),
        (lambda: pm.simulate_chamber("seats.csv", "1/2", 0), "read_chamber"),
    ],
)
def test_bad_chambers_are_named(make, message):
    with pytest.raises(ValueError, match=message):
        make()
