"""The verdicts in one line. It loads no NumPy, as the process that plans a run prints it."""

import csv
from collections import Counter
from pathlib import Path

REPRODUCED, PARTLY, NOT_REPRODUCED = "reproduced", "partly", "not reproduced"
NOT_TESTED = "not tested by this config"
VERDICTS = (REPRODUCED, PARTLY, NOT_REPRODUCED, NOT_TESTED)
# The kinds of claim. Only tests count: the others repeat one, were made to hold, or need no curve.
TEST, REPEATS = "test", "repeats a test"
CHOSE_DEFAULTS, ARITHMETIC = "used to choose the defaults", "arithmetic"


def tally(claims: str) -> str:
    """How many of the tests in this table have each verdict."""
    with Path(claims).open(encoding="utf-8", newline="") as stream:
        verdicts = Counter(row["verdict"] for row in csv.DictReader(stream) if row["kind"] == TEST)
    counts = [f"{verdicts[word]} {word}" for word in VERDICTS if verdicts[word]]
    return f"Of {verdicts.total()} tests of the article's claims: {', '.join(counts)}. See {claims}."
