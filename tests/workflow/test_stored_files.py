"""What users stored with version 1.0.0 still opens. The files in tests/data/release were made by it."""

import runpy
import shutil

import pandas as pd
import pytest
from support import ROOT, Checkout

import parlmodel as pm
from parlmodel.files.results import read_table
from parlmodel.study.config.loading import load_settings
from parlmodel.study.studies import Studies

STORED = ROOT / "tests/data/release"
DEFAULT = ROOT / "config/config.yaml"


def test_its_whole_config_means_what_it_did():
    then, now = load_settings([DEFAULT, STORED / "config.yaml"]), load_settings([DEFAULT])
    assert then.config() == now.config()


def test_its_raw_files_give_its_curves(tmp_path):
    study = Studies(load_settings([DEFAULT, STORED / "old.yaml"]))["grid"]
    raw = sorted(map(str, STORED.glob("results/raw/grid/*.npz")))
    aggregate = runpy.run_path(ROOT / "workflow/scripts/aggregate.py")["main"]
    aggregate(raw, tmp_path / "curves.csv", study=study.arguments())
    assert (tmp_path / "curves.csv").read_bytes() == (STORED / "results/curves.csv").read_bytes()


@pytest.mark.parametrize("name", ["curves", "optima", "expected"])
def test_its_tables_are_read_as_curves(name):
    stored, read = (reader(STORED / f"results/{name}.csv") for reader in (read_table, pm.read_curves))
    columns = ["seats", "p", "q", "n_ind", "acceptance", "efficiency"]
    pd.testing.assert_frame_equal(read[columns], stored[columns], check_exact=True)


@pytest.mark.slow
def test_its_results_are_rebuilt_to_the_same_curves_and_other_runs_stay(tmp_path):
    checkout = Checkout.fresh(tmp_path, compiled=True)
    for name in ("old", "other"):
        shutil.copytree(STORED / "results", checkout / "results" / name)
    tables = [f"results/old/{name}.csv" for name in ("thresholds", "expected")]
    assert "raw/grid/0.npz" in checkout.run(*tables, "--configfile", STORED / "old.yaml")

    for name in ("curves.csv", "optima.csv"):
        assert (checkout / "results/old" / name).read_bytes() == (STORED / "results" / name).read_bytes()
    pd.testing.assert_frame_equal(checkout.table(tables[1]), read_table(STORED / "results/expected.csv"))
    assert list(checkout.table(tables[0])) == list(read_table(STORED / "results/thresholds.csv"))
    other = [path for path in (checkout / "results/other").rglob("*") if path.is_file()]
    assert len(other) == 6
    for path in other:
        assert (
            path.read_bytes()
            == (STORED / "results" / path.relative_to(checkout / "results/other")).read_bytes()
        )
