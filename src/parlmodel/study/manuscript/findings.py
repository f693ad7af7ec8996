"""The text's values that come from the curves."""

import numpy as np

from parlmodel.study.analyses import coalitions, docking
from parlmodel.study.analyses.limit import large_parliament
from parlmodel.study.analyses.residuals import standardised_residuals
from parlmodel.study.analyses.selection import TIE
from parlmodel.study.claims.criteria import TOLERANCES
from parlmodel.study.claims.measures import POLARISED, SIMPLE
from parlmodel.study.config.settings import Majority
from parlmodel.study.manuscript.extensions import square_root_law, variations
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
    yield from _prefixed("regimes", _regimes(run))
    yield from _prefixed("law", square_root_law(run))
    yield from _prefixed("varied", variations(run))
    yield from _prefixed("docking", _docking(run))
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
    yield "percent", f"{float(100 * curve.p):g}%"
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
    near = [
        name for name in "BD" if abs(best["n_ind"] - formulas[name]) <= TOLERANCES["near"] / 100 * s.seats
    ]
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
    distance = (table["efficiency"] - table["efficiency_limit"]).abs().groupby(table["seats"])
    sizes = distance.agg(["mean", "max"]).itertuples()
    yield "distances", and_list(f"{mean:.2f} ({most:.1f}) at N = {seats}" for seats, mean, most in sizes)
    for role in ("example", "fig5"):
        curve = run.singled_out[role]
        limit = large_parliament(s.model, curve.p, curve.q, np.array(s.n_ind) / s.seats)
        yield f"{role}-best-n", s.n_ind[int(limit["efficiency"].argmax())]


def _regimes(run: Results) -> Values:
    """The two measurements of the claim that the phases are regimes."""
    spans = phase_spans(run.settings.seats, POLARISED, SIMPLE)
    laws = coalitions.at_mid_phase(run.settings.model, POLARISED, SIMPLE, spans)
    moved = coalitions.moved_between_phases(laws)
    yield "own", and_list(f"{share:.0f}%" for share in coalitions.own_shares(laws))
    yield "moved", and_list(f"{share:.0f}%" for share in moved)
    yield "last-alike", yes_no(moved.get("V", 100) <= TOLERANCES["slight"])


def _docking(run: Results) -> Values:
    ours, as_one = (docking.differences(run["docking"], party_vote) for party_vote in ("per_voter", "bloc"))
    few = ours["n_ind"].to_numpy() <= docking.FEW_INDEPENDENTS
    yield from {"seats": docking.SEATS, "few": docking.FEW_INDEPENDENTS}.items()
    yield "errors", number(ours.loc[few, "errors"].abs().max())
    yield "bloc-errors", number(as_one.loc[few, "errors"].abs().max(), 0)
    yield "beyond", number(ours.loc[~few, "difference"].max())


def _map(run: Results) -> Values:
    s, optima = run.settings, run["best_grid"]
    quorums = sorted(s.grid.q)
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
