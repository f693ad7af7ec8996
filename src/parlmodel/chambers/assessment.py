"""All that the command and the workflow say about one chamber."""

from dataclasses import dataclass

import pandas as pd

from parlmodel.aliases import Engine, Numbers, Sampling
from parlmodel.chambers import report
from parlmodel.chambers.chamber import Chamber
from parlmodel.chambers.comparison import baseline_of, compare_designs
from parlmodel.chambers.design import best_design
from parlmodel.chambers.scan import expected_chamber, has_exact_means, simulate_chamber
from parlmodel.chambers.seats_file import SeatsReading
from parlmodel.chambers.summary import summarize_chamber
from parlmodel.model import Model
from parlmodel.variation import NEUTRAL, Variation

_EXACT_COLUMNS = ["seats", "q", "n_ind", "acceptance", "efficiency"]
# The search for the best design takes seconds as long as seats × (parties + 10) stays below this.
_MOST_TO_SEARCH = 300_000


@dataclass(frozen=True)
class Assessment:
    """A chamber's curves, and what is best for it."""

    chamber: Chamber
    variation: Variation
    curves: pd.DataFrame  # simulated, or exact if nothing was simulated
    # Without rows if the chamber is too large for exact means. Under a variation it also has
    # `baseline_acceptance` and `baseline_efficiency`, which are those of `baseline_of`.
    exact: pd.DataFrame
    summary: pd.DataFrame  # from `exact`, or failing that from `curves`
    text: str
    latex: str


def assess_chamber(
    seats_file: SeatsReading,
    q: Numbers,
    n_ind: Numbers,
    *,
    model: Model | None = None,
    variation: Variation = NEUTRAL,
    legislatures: int = 1000,
    seed: int = 1,
    sampling: Sampling = "random",
    engine: Engine | None = None,
    cores: int | None = 1,
) -> Assessment:
    """Scan the chamber and sum it up. The arguments are those of `simulate_chamber`.

    Without an `engine`, the article's model is simulated with the fast one. A variation is then not
    simulated, and its curves are the exact means.
    """
    chamber = seats_file.chamber
    simulates = engine is not None or variation.is_neutral
    engine = engine or "fast"
    if simulates:
        curves = simulate_chamber(
            chamber,
            q,
            n_ind,
            model=model,
            variation=variation,
            legislatures=legislatures,
            seed=seed,
            engine=engine,
            sampling=sampling,
            cores=cores,
        )
    else:
        curves = expected_chamber(chamber, q, n_ind, model=model, variation=variation)

    if not has_exact_means(chamber):
        exact, summarized = pd.DataFrame(columns=_EXACT_COLUMNS), curves
    elif simulates:
        exact = summarized = expected_chamber(chamber, q, n_ind, model=model, variation=variation)
    else:
        exact = summarized = curves
    summary = summarize_chamber(
        chamber, summarized, model=model, variation=variation, seed=seed, engine=engine, sampling=sampling
    )

    designs = []
    if not variation.is_neutral and has_exact_means(chamber):
        baseline = expected_chamber(chamber, q, n_ind, model=model, variation=baseline_of(variation))
        designs = compare_designs(chamber, model, variation, exact, baseline)
        exact = exact.join(baseline[["acceptance", "efficiency"]].add_prefix("baseline_"))

    best_designs = _best_designs(chamber, model, variation)
    findings = report.Findings(seats_file, summarized, summary, variation, designs, best_designs)
    return Assessment(
        chamber, variation, curves, exact, summary, report.in_words(findings), report.in_latex(findings)
    )


def _best_designs(chamber: Chamber, model: Model | None, variation: Variation) -> dict[Variation, pd.Series]:
    """The best design without and with any second chamber. Empty if the search would take long."""
    if chamber.seats * (len(chamber.parties) + 10) > _MOST_TO_SEARCH:
        return {}
    cases = [baseline_of(variation), variation] if variation.citizens else [variation]
    return {case: best_design(chamber, model=model, variation=case) for case in cases}
