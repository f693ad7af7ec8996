"""The text's values for what the paper adds to the article: the variations, and the square-root law."""

import pandas as pd

from parlmodel.study.analyses.selection import TIE, of_variant
from parlmodel.study.analyses.square_root import COMPARED_AT
from parlmodel.study.analyses.variations import CITIZENS, ERROR, LOWEST_P
from parlmodel.study.manuscript.conditions import readings_in_words
from parlmodel.study.manuscript.results import Results
from parlmodel.study.manuscript.words import Values, and_list, number, yes_no
from parlmodel.study.readings import OF_THE_MODEL, Reading

_LAW_IS_NEAR = 25  # percent within which the law counts as giving the searched number
_EFFICIENCIES = (
    *("mixed", "mixed_private", "mixed_shared", "second", "second_shared", "second_by_majority"),
    *("worst_tuned", "worst_fixed", "worst_cautious", "worst_second"),
)


def variations(run: Results) -> Values:
    """This run's numbers, and for each finding whether it holds here and under which readings it fails."""
    models = run["findings"]
    own = _own(run, models)
    yield from {"citizens": CITIZENS, "error": f"{ERROR:g}", "lowest-p": LOWEST_P}.items()
    for name in _EFFICIENCIES:
        yield name.replace("_", "-"), number(models.loc[own, name])

    turns = models["backers_at_the_turn"]
    yield "turn", f"{turns[own]:.0%}"
    yield "turn-range", f"{turns.min():.0%} and {turns.max():.0%}"
    private_loss, shared_loss = (models["mixed"] - models[f"mixed_{kind}"] for kind in ("private", "shared"))
    yield "private-loss", f"{(private_loss / models['mixed']).max():.0%}"
    yield (
        "shared-loss",
        f"{(shared_loss / models['mixed']).min():.0%} to {(shared_loss / models['mixed']).max():.0%}",
    )
    holds = {
        "turns": turns.notna(),
        "shared-costs-more": shared_loss > private_loss + TIE,
        "second-wins": models["second"] > models["mixed"] + TIE,
        "second-loses-shared": models["second_shared"] < models["mixed_shared"] - TIE,
        "majority-blocks": models["second_by_majority"] < models["second"] / 2,
        "second-is-safer": models["worst_second"] > models["worst_cautious"] + TIE,
    }
    for name, where in holds.items():
        yield name, yes_no(where[own])
        yield f"{name}-always", yes_no(where.all())
        yield f"{name}-fails", _models_in_words(models, ~where)

    designs = run["designs"].query("shared_error == 0")
    yield "cautious-n", models.loc[own, "cautious_n_ind"]
    by_quorum = designs[designs["varied"] == "citizens_quorum"]
    yield "best-quorum", f"{by_quorum.loc[by_quorum['efficiency'].idxmax(), 'value']:.0%}"
    by_size = designs[designs["varied"] == "citizens"].set_index("value")["efficiency"]
    yield from {"largest": f"{by_size.index[-1]:.0f}", "largest-efficiency": number(by_size.iloc[-1])}.items()


def square_root_law(run: Results) -> Values:
    """The law's constants and its distance from the searches, here and under the other readings."""
    searches, by_reading = run["searches"], run["searches_by_reading"]
    costs = searches.drop_duplicates("p")
    yield "shares", and_list(f"{p:g}" for p in costs["p"])
    yield "sizes", f"{searches['seats'].min()} to {searches['seats'].max()}"
    yield "blur", f"{(costs['blur_cost'] / costs['p']).mean():.0f}"
    yield "slopes", and_list(map(number, costs["displacement_cost"]))
    yield "applies", yes_no(searches["n_ind_by_law"].notna().all())
    distance = _percent_off(searches)
    yield from {"median": f"{distance.median():.0f}%", "largest": f"{distance.max():.0f}%"}.items()

    yield from {"p": COMPARED_AT[0], "seats": COMPARED_AT[1], "near": f"{_LAW_IS_NEAR}%"}.items()
    found = by_reading.loc[_own(run, by_reading)]
    yield from {
        "votes": found["votes"],
        "n": found["n_ind"],
        "efficiency": number(found["efficiency"]),
    }.items()
    is_near = _percent_off(by_reading) <= _LAW_IS_NEAR
    yield from {"always": yes_no(is_near.all()), "fails": _models_in_words(by_reading, ~is_near)}.items()


def _models_in_words(by_model: pd.DataFrame, chosen: pd.Series) -> str:
    return readings_in_words(by_model[list(OF_THE_MODEL)], chosen)


def _percent_off(searches: pd.DataFrame) -> pd.Series:
    return 100 * (searches["n_ind_by_law"] / searches["n_ind"] - 1).abs()


def _own(run: Results, by_model: pd.DataFrame) -> int:
    """The row of the run's own model."""
    return of_variant(by_model, Reading.of(run.settings).variant).index[0]
