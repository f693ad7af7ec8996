"""The text's values that come from the curves."""

import numpy as np

from parlmodel.study.analyses.limit import large_parliament
from parlmodel.study.analyses.residuals import standardised_residuals
from parlmodel.study.analyses.selection import TIE, best_rows
from parlmodel.study.claims.measures import NEAR
from parlmodel.study.config.settings import Majority
from parlmodel.study.manuscript.results import Results
from parlmodel.study.manuscript.words import Values, and_list, detected, number, yes_no
from parlmodel.thresholds.findings import REASONS
from parlmodel.thresholds.formulas import analytic_thresholds, phase_spans


def findings(run: Results) -> Values:
    """All of them."""
    for role, curve in run.singled_out.items():
        yield from _prefixed(role, _thresholds(run, role, curve))
        yield from _prefixed(role, _exact(run, role, curve))
    yield from _prefixed("residuals", _residuals(run))
    yield from _prefixed("limit", _limit(run))
    yield from _prefixed("map", _map(run))
    yield from _prefixed("peak", _moving_peak(run))
    example = run["example"]
    highest = example.loc[example["independents"] == "normal", "highest_welfare"].max()
    yield from {
        "normal-welfare": number(np.nan_to_num(highest)),
        "normal-outside": yes_no(highest > 1.05),
    }.items()


def _prefixed(prefix: str, values: Values) -> Values:
    return ((f"{prefix}-{name}", value) for name, value in values)


def _thresholds(run: Results, role: str, curve: Majority) -> Values:
    s = run.settings
    yield from {"p": f"{float(curve.p):g}", "q": curve.q, "votes": s.model.votes_needed(curve.q)}.items()
    spans = phase_spans(s.seats, curve.p, curve.q)
    yield "phases", ("phases " if len(spans) > 1 else "phase ") + and_list(spans)
    for name, row in run.thresholds(role, curve).iterrows():
        formula = f"{row['analytic']:.0f}" if row["analytic"] >= 0 else "none"
        yield f"{name}-formula", formula
        if row["status"] == "found":
            yield (
                f"{name}-sentence",
                f"is found at {detected(row)}, where the formula gives {formula}.",
            )
        else:
            yield f"{name}-sentence", f"is not found: {REASONS[row['status']]}."
    table = run[f"thresholds_{role}"]
    bends = table[(table["q"] == str(curve.q)) & (table["threshold"] == "C")].sort_values("p")
    found = bends["status"] == "found"
    yield "bend-fades", yes_no(found.any() and not found.iloc[-1])


def _exact(run: Results, role: str, curve: Majority) -> Values:
    """The ends of an exact curve and its highest cell, and whether that lies at a formula."""
    s, exact = run.settings, run.at(f"expected_{role}", curve)
    best = run.at(f"best_{role}", curve).iloc[0]
    for label, row in (("best", best), ("first", exact.iloc[0]), ("last", exact.iloc[-1])):
        yield f"{label}-n", row["n_ind"]
        yield f"{label}-efficiency", number(row["efficiency"])
    formulas, inside = (
        analytic_thresholds(s.seats, curve.p, curve.q),
        s.n_ind[0] < best["n_ind"] < s.n_ind[-1],
    )
    near = [name for name in "BD" if abs(best["n_ind"] - formulas[name]) <= NEAR / 100 * s.seats]
    yield "peak", near[0] if near and inside and best["efficiency"] > TIE else "elsewhere"


def _residuals(run: Results) -> Values:
    errors = standardised_residuals(run["curves_fig6"], run["expected_fig6"])
    errors = errors[errors["p"] == float(run.settings.figures.example.p)]
    for metric in ("acceptance", "efficiency"):
        z = errors[metric].dropna()
        said = "there are too few to describe"
        if len(z) > 1:
            said = (
                f"the {len(z)} residuals have mean {number(z.mean(), 2)} and standard deviation "
                f"{z.std():.2f}, and {(z.abs() <= 2).mean():.1%} lie within ±2"
            )
        yield metric, said


def _limit(run: Results) -> Values:
    s, table = run.settings, run["limit"]
    distance = (table["efficiency"] - table["efficiency_limit"]).abs().groupby(table["seats"]).mean()
    yield "distances", and_list(f"{number(value, 2)} at N = {seats}" for seats, value in distance.items())
    yield "approached", yes_no(len(distance) > 1 and distance.is_monotonic_decreasing)
    for role in ("example", "fig5"):
        curve = run.singled_out[role]
        limit = large_parliament(s.model, curve.p, curve.q, np.array(s.n_ind) / s.seats)
        yield f"{role}-best-n", s.n_ind[int(limit["efficiency"].argmax())]


def _map(run: Results) -> Values:
    s, optima = run.settings, run["best_grid"]
    quorums, overall = sorted(s.grid.q), best_rows(optima, ["p"]).set_index("p")
    below = {p: max(q for q in quorums if q < p) for p in s.grid.p if quorums[0] < p}
    obey = sum(overall.loc[float(p), "q"] == str(q) for p, q in below.items())
    yield from {"shares": len(below), "strictest": obey}.items()
    compared = bool(below) and len(quorums) > 1
    yield "rule", "untested" if not compared else "always" if obey == len(below) else "sometimes"

    # The two levers, at the value of p nearest to the first scenario's.
    p = float(min(s.grid.p, key=lambda share: abs(share - s.figures.fig4.p)))
    exact = run["expected_grid"]
    none = exact[(exact["p"] == p) & (exact["n_ind"] == s.n_ind[0])].set_index("q")["efficiency"]
    best = optima[optima["p"] == p].set_index("q")["efficiency"]
    mild, strict = str(quorums[0]), str(quorums[-1])
    yield from {"p": f"{p:g}", "mild": mild, "strict": strict}.items()
    for name, q in (("mild", mild), ("strict", strict)):
        yield from {f"{name}-none": number(none[q]), f"{name}-best": number(best[q])}.items()
    gain = best - none
    yield (
        "substitutes",
        yes_no(s.n_ind[0] == 0 and none[strict] > none[mild] + TIE and gain[strict] < gain[mild]),
    )


def _moving_peak(run: Results) -> Values:
    peaks = run.at("peaks", run.settings.figures.example)
    for varied, rows in peaks.groupby("varied"):
        share = 100 * rows["n_ind"] / rows["seats"]
        yield f"{varied}-range", f"{rows[varied].min():g} to {rows[varied].max():g}"
        yield f"{varied}-share", f"{share.min():.0f}% and {share.max():.0f}%"
        yield (
            f"{varied}-efficiency",
            f"{number(rows['efficiency'].min())} and {number(rows['efficiency'].max())}",
        )
