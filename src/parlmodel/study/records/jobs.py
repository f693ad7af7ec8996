"""Run a script's `main` as a job: its output goes to the log, and each file that it writes gets a record."""

import os
import platform
import sys
from collections.abc import Callable, Iterable
from contextlib import suppress
from importlib import metadata
from pathlib import Path
from typing import Any, Protocol

from parlmodel import __version__
from parlmodel.study.records.record import Recipe, Record, digest

_PACKAGES = (
    "snakemake",
    "numpy",
    "numba",
    "llvmlite",
    "scipy",
    "pandas",
    "matplotlib",
    "seaborn",
    "pydantic",
)


class Named(Protocol):
    def items(self) -> Iterable[tuple[str, Any]]: ...


class Job(Protocol):
    """What is used of the object that Snakemake hands to a script."""

    input: Named
    output: Named
    params: Named
    log: list[str]


def run(main: Callable[..., Iterable[str] | None], job: Job) -> None:
    """Call `main` with the job's inputs, outputs and params, all by name.

    A `main` that reads files beyond its inputs returns their paths, and they are recorded too.
    """
    _send_output_to(job.log[0])
    inputs, outputs, settings = (dict(named.items()) for named in (job.input, job.output, job.params))
    recipe = Recipe.of(Path(sys.modules["__main__"].__file__ or ""), settings, inputs, outputs)
    also_read = main(**inputs, **outputs, **settings) or ()
    digests, versions = {path: digest(path) for path in also_read}, _versions()
    for paths in recipe.outputs.values():
        for path in paths:
            Record(digest(path), recipe, digests, versions).write(path)


def _send_output_to(log: str) -> None:
    with Path(log).open("wb") as stream:
        os.dup2(stream.fileno(), sys.stdout.fileno())
        os.dup2(stream.fileno(), sys.stderr.fileno())


def _versions() -> dict[str, str]:
    versions = {"parlmodel": __version__, "python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    return versions
