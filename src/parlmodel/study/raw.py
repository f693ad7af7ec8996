"""Raw files: one simulation job's columns, with the format's version and the job that made them."""

import json
import zipfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from parlmodel.files.atomic import replacing

FORMAT, VERSION = "parlmodel-raw", 1


def write_raw(path: str | Path, job: Mapping[str, Any], columns: Mapping[str, Any]) -> None:
    """Write an npz archive of `columns` and a JSON header."""
    header = json.dumps({"format": FORMAT, "version": VERSION, "job": job}, sort_keys=True)
    with replacing(path) as stream:
        np.savez(stream, header=np.array(header), **columns)


def read_raw(path: str | Path, job: Mapping[str, Any]) -> dict[str, np.ndarray]:
    """The columns in `path`, provided that it is whole and was made by exactly this job."""
    remedy = "Delete it, and the next run simulates it again."
    try:
        with Path(path).open("rb") as stream, np.load(stream) as archive:
            columns = dict(archive)
        header = dict(json.loads(columns.pop("header").item()))
        if header["format"] != FORMAT:
            raise KeyError("format")
        version = header["version"]
        made_by = _with_later_settings(header["job"])
    except (OSError, EOFError, KeyError, TypeError, ValueError, NotImplementedError, zipfile.BadZipFile):
        raise ValueError(f"{path} is damaged, or is not a raw file of parlmodel. {remedy}") from None
    if version != VERSION:
        raise ValueError(f"{path} has format version {version}; this parlmodel reads {VERSION}. {remedy}")
    differing = [key for key in job if made_by.get(key) != job[key]]
    if differing:
        differences = "; ".join(f"{key} {made_by.get(key)}, not {job[key]}" for key in differing)
        raise ValueError(f"{path} belongs to another run: it has {differences}. {remedy}")
    return columns


def _with_later_settings(job: Mapping[str, Any]) -> dict[str, Any]:
    """Fill in the settings that older files do not name. When those were written, each had only one value."""
    completed = {"sampling": "random", **job}
    if "model" in job:
        completed["model"] = {"centres": "inner", **job["model"]}
    return completed
