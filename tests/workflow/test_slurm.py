"""Run with `pytest -m slurm` where sbatch works and the temporary folder is shared with the nodes."""

import re

import pytest
from support import QUICK, Checkout

pytestmark = pytest.mark.slurm


def test_slurm_gives_the_local_tables(tmp_path):
    local, cluster = Checkout.fresh(tmp_path / "local"), Checkout.fresh(tmp_path / "cluster")
    targets = ["results/quick/claims.csv", "chambers", *QUICK]
    local.run(*targets)
    printed = cluster.run(*targets, "--profile", "profiles/slurm", "--slurm-status-command", "squeue")

    raw = list((local / "results").rglob("*.npz"))
    assert len(re.findall("submitted with SLURM jobid", printed)) == len(raw) + 1  # and the chamber
    for path in [*raw, *(local / "results").rglob("*.csv")]:
        assert path.read_bytes() == (cluster / path.relative_to(local.path)).read_bytes(), path
