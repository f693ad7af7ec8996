"""The text's values that come from the verdicts."""

import pandas as pd

from parlmodel.study.analyses.selection import of_variant
from parlmodel.study.claims.tally import (
    ARITHMETIC,
    CHOSE_DEFAULTS,
    NOT_REPRODUCED,
    NOT_TESTED,
    REPRODUCED,
    TEST,
)
from parlmodel.study.claims.verdicts import hangs_on
from parlmodel.study.manuscript.words import Values, and_list, yes_no
from parlmodel.study.readings import SUPPLEMENT

_VERDICTS = {REPRODUCED: "yes", NOT_REPRODUCED: "no", NOT_TESTED: "untested"}
_ACROSS = {
    frozenset([REPRODUCED]): "all",
    frozenset([NOT_REPRODUCED]): "none",
    frozenset([REPRODUCED, NOT_TESTED]): "open",
    frozenset([NOT_REPRODUCED, NOT_TESTED]): "open",
    frozenset([NOT_TESTED]): "open",
}  # any other set of verdicts is "mixed"
_QUESTIONS = {
    "party_vote": "whether a party votes as one",
    "independents": "how the independents are placed",
    "members": "how a party's members are placed",
    "pass_rule": "how the quorum is rounded",
    "welfare": "how a legislature without laws is counted",
    "bend": "which bend is sought",
}


def judgements(claims: pd.DataFrame, readings: pd.DataFrame) -> Values:
    """Each claim's verdict in this run and across the readings, and the tallies of the tests."""
    by_key = dict(list(readings.groupby("key")))
    claims = claims.assign(
        number=range(1, len(claims) + 1),
        across=[_ACROSS.get(frozenset(by_key[key]["verdict"]), "mixed") for key in claims["key"]],
        literal=list(of_variant(readings, SUPPLEMENT._asdict())["verdict"]),
    )
    for row in claims.itertuples():
        yield f"claim-{row.key}", _VERDICTS[row.verdict]
        yield f"claim-{row.key}-number", row.number
        yield f"claim-{row.key}-measured", row.measured
        yield f"claim-{row.key}-across", row.across
        questions = [_QUESTIONS[name] for name in hangs_on(by_key[row.key])]
        yield f"claim-{row.key}-hangs", " and on ".join(questions) or "the reading"

    tests = claims[claims["kind"] == TEST]
    yield from {"claims": len(claims), "tests": len(tests)}.items()
    yield "all-open", yes_no((tests["across"] == "open").all())
    yield "chose-defaults", (claims["kind"] == CHOSE_DEFAULTS).sum()
    yield "arithmetic", (claims["kind"] == ARITHMETIC).sum()
    for verdict, word in _VERDICTS.items():
        yield f"tests-{word}", (tests["verdict"] == verdict).sum() or "none"
        yield f"literal-{word}", (tests["literal"] == verdict).sum() or "none"
    for across in ("all", "none", "mixed", "open"):
        numbers = tests.loc[tests["across"] == across, "number"]
        yield f"across-{across}", len(numbers) or "none"
        yield f"across-{across}-numbers", and_list(numbers)
    yield "party-vote-splits", yes_no(_splits(by_key))


def _splits(by_key: dict[str, pd.DataFrame]) -> bool:
    """Whether the plateau holds just for a party that votes as one, and the decline and collapse just not."""

    def holds_just_under(key: str, party_vote: str) -> bool:
        rows = by_key[key]
        expected = [REPRODUCED if value == party_vote else NOT_REPRODUCED for value in rows["party_vote"]]
        return list(rows["verdict"]) == expected

    needs = {"plateau": "bloc", "decline": "per_voter", "collapse": "per_voter"}
    return all(holds_just_under(*need) for need in needs.items())
