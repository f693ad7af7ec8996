import numpy as np
import pandas as pd
import pytest

from parlmodel.files import atomic, raw
from parlmodel.files.results import as_csv, read_table, write_table

JOB = {"seed": 1, "part": 0}


def test_a_failed_write_leaves_the_old_file(tmp_path):
    atomic.write(tmp_path / "table.csv", "old")
    with pytest.raises(KeyboardInterrupt), atomic.replacing(tmp_path / "table.csv") as stream:
        stream.write(b"half")
        raise KeyboardInterrupt
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"table.csv": "old"}


def test_tables_keep_every_bit(tmp_path):
    table = pd.DataFrame({"q": ["2/3", "NA"] * 50, "x": [*np.random.default_rng(0).normal(size=99), np.nan]})
    write_table(tmp_path / "table.csv", table)
    pd.testing.assert_frame_equal(read_table(tmp_path / "table.csv"), table, check_exact=True)


def test_formulas_are_written_as_text():
    table = pd.DataFrame({"name": ["=1+1", "@x", "-", "a=b"], "x": -1})
    assert as_csv(table) == "name,x\n'=1+1,-1\n'@x,-1\n'-,-1\na=b,-1\n"


def test_a_raw_file_is_whole_or_refused_by_name(tmp_path):
    path = tmp_path / "7.npz"
    raw.write_raw(path, JOB, {"x": np.arange(9.0)})
    whole = path.read_bytes()
    assert list(raw.read_raw(path, JOB)["x"]) == list(range(9))
    flipped = whole.replace(np.float64(8).tobytes(), np.float64(7).tobytes())
    for damaged in (flipped, b"p,q\n", *(whole[:length] for length in range(0, len(whole), 37))):
        path.write_bytes(damaged)
        with pytest.raises(ValueError, match=r"7\.npz is damaged"):
            raw.read_raw(path, JOB)


def test_foreign_raw_files_are_refused(tmp_path, monkeypatch):
    path = tmp_path / "7.npz"
    np.savez(path, x=np.arange(3))
    with pytest.raises(ValueError, match="not a raw file of parlmodel"):
        raw.read_raw(path, JOB)
    raw.write_raw(path, JOB | {"seed": 2}, {})
    with pytest.raises(ValueError, match="another run: it has seed 2, not 1"):
        raw.read_raw(path, JOB)
    monkeypatch.setattr(raw, "VERSION", 0)
    with pytest.raises(ValueError, match="format version 1"):
        raw.read_raw(path, JOB)
