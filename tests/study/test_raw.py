import numpy as np
import pytest

from parlmodel.study import raw

JOB = {"seed": 1, "part": 0}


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


def test_a_file_that_names_no_centres_has_inner_ones(tmp_path):
    path = tmp_path / "7.npz"
    raw.write_raw(path, JOB | {"model": {"seats": 9}}, {"x": np.arange(2)})
    assert list(raw.read_raw(path, JOB | {"model": {"seats": 9, "centres": "inner"}})["x"]) == [0, 1]
    with pytest.raises(ValueError, match=r"another run.*inner.*whole"):
        raw.read_raw(path, JOB | {"model": {"seats": 9, "centres": "whole"}})


def test_a_file_gives_any_of_its_curves_and_no_other(tmp_path):
    path = tmp_path / "7.npz"
    made = JOB | {"p": ["1/2", "3/5", "51/100"], "q": ["1/2", "2/3"]}
    raw.write_raw(path, made, {"x": np.arange(6).reshape(3, 2, 1)})
    assert raw.read_raw(path, made | {"p": ["51/100", "3/5"], "q": ["2/3"]})["x"].tolist() == [[[5]], [[3]]]
    with pytest.raises(ValueError, match="another run: it has p"):
        raw.read_raw(path, made | {"p": ["3/5", "4/5"]})
