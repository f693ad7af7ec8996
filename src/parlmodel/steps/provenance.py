"""Record what a run was made from."""

import json
import platform
from importlib import metadata
from typing import Any

import parlmodel
from parlmodel.files import atomic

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


def record(job: dict[str, Any], output: str) -> None:
    """Write the config, seed, versions and commit. There is no date, so that equal runs give equal bytes."""
    versions = {"parlmodel": parlmodel.__version__, "python": platform.python_version()}
    versions |= {package: metadata.version(package) for package in _PACKAGES}
    config = job["config"]
    facts = {"commit": job["commit"], "seed": config["seed"], "versions": versions, "config": config}
    atomic.write(output, json.dumps(facts, indent=2) + "\n")
    print(f"commit {job['commit']}")
