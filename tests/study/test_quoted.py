"""What the README, the manual and the manifest say of the default run is what the reference holds."""

import re

import yaml
from support import ROOT

import parlmodel as pm
from parlmodel.files.results import read_table
from parlmodel.study.catalogue import catalogue
from parlmodel.study.claims.tally import REPRODUCED, TEST
from parlmodel.study.config.settings import Settings


def reference(name):
    return read_table(ROOT / "workflow" / "reference" / f"{name}.csv")


def assert_says(page, *phrases):
    text = " ".join((ROOT / page).read_text().split())
    assert [phrase for phrase in phrases if phrase not in text] == []


def test_the_tally():
    claims, verdicts = reference("claims"), reference("readings")
    tests = claims[claims["kind"] == TEST]
    of_tests = verdicts[verdicts["key"].isin(tests["key"])]
    share = (of_tests["verdict"] == REPRODUCED).groupby(of_tests["key"]).mean()
    readings, reproduced = len(of_tests) // len(tests), (tests["verdict"] == REPRODUCED).sum()
    always, never = (share == 1).sum(), (share == 0).sum()
    sometimes = len(tests) - always - never
    assert (share[["peak", "formula-b", "peak-q"]] == 1).all()
    assert_says(
        "README.md",
        f"Of {len(tests)} tests of the article's statements, {reproduced} reproduce",
        f"Over {readings} readings, {always} always hold, the peak among them, and {never} never do",
    )
    assert_says(
        "docs/replication.md",
        f"Of {len(tests)} tests, {reproduced} reproduce",
        f"Over {readings} readings, {always} always hold, {sometimes} sometimes and {never} never",
    )


def test_the_peak():
    best = reference("exact-optima").set_index(["p", "q"])
    simple, strict = best.loc[0.55, "1/2"], best.loc[0.55, "2/3"]
    assert_says(
        "README.md",
        f"efficiency peaks at {simple.efficiency:.1f} with {simple.n_ind:.0f} independents",
        f"never exceeds {strict.efficiency:.1f}",
    )


def test_the_lead_of_a_stricter_quorum():
    measured = reference("claims").set_index("key")["measured"]["sustained"]
    assert_says("docs/replication.md", f"leads up to {measured.rpartition(' to ')[2]}")


def test_what_hangs_on_a_reading():
    """The table under Readings in docs/replication.md."""
    holds_with = {
        "plateau": "party_vote == 'bloc'",
        "collapse": "party_vote == 'per_voter'",
        "decline": "party_vote == 'per_voter'",
        "peak-vanishes": "not (party_vote == 'bloc' and independents == 'normal')",
        "size": "party_vote == 'bloc' and independents == 'uniform' and bend == 'signed'",
        "acceptance": "pass_rule == 'at_least'",
        "welfare": "welfare == 'welfare'",
    }
    for key, verdicts in reference("readings").groupby("key"):
        if key in holds_with:
            assert list(verdicts["verdict"] == REPRODUCED) == list(verdicts.eval(holds_with[key])), key


def test_the_thresholds():
    def row(values):
        return " | ".join(f"{value:.0f}" for value in values)

    detected = reference("thresholds").query("p == 0.6 and q == '1/2'")["n_ind"]
    formulas = pm.analytic_thresholds(1000, 0.6, "1/2").values()
    assert_says(
        "docs/replication.md", f"| Formula | {row(formulas)} |", f"| Detected with seed 1 | {row(detected)} |"
    )


def test_the_codecheck_manifest_lists_the_paper_and_every_figure():
    codecheck = yaml.safe_load((ROOT / "codecheck.yml").read_text())
    files = {entry["file"] for entry in codecheck["manifest"]}
    figures = {f"figures/{name}.pdf" for name in catalogue(Settings())}
    assert {file for file in files if not file.startswith("results/")} == {"paper/paper.pdf", *figures}
    assert codecheck["paper"]["title"] in (ROOT / "paper/paper.tex").read_text()


def test_the_citation_has_the_version():
    assert re.findall(r"^version: (.*)", (ROOT / "CITATION.cff").read_text(), re.MULTILINE) == [
        pm.__version__
    ]
