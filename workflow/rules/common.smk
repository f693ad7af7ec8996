# Check the settings before any job starts, and name what the rules share.

import os
import re
import warnings
from dataclasses import asdict

from parlmodel import parsing
from parlmodel.chambers.seats_file import read_chamber
from parlmodel.model import rounded_quorums
from parlmodel.study.catalogue import ARTICLE_FIGURES, catalogue
from parlmodel.study.config.loading import load_settings
from parlmodel.study.manuscript.original import check_source
from parlmodel.study.config.overrides import overrides
from parlmodel.study.records.provenance import withdraw
from parlmodel.study.records.revision import revision
from parlmodel.study.studies import Studies, suffix_of

# The config is read again as text, because Snakemake's `config` has lost duplicate keys and misread ranges.
try:
    settings = load_settings(
        [ROOT / "config" / "config.yaml", *workflow.config_settings.configfiles],
        assignments=workflow.config_settings.config_args,
    )
    studies = Studies(settings)
except ValueError as error:
    sys.exit(f"Error in the config: {error}")
quorums = {q for study in studies.by_name.values() for q in study.q}
for warning in rounded_quorums(settings.model, sorted(quorums)):
    logger.warning(f"Warning: {warning}")

RESULTS = str(Path("results", settings.folder))
FIGURES = str(Path("figures", settings.folder))
PAPER = str(Path("paper", settings.folder))
LOGS = f"{RESULTS}/logs"
ENVIRONMENT = str(ROOT / "envs" / "environment.yaml")
CATALOGUE = catalogue(settings)
FIGURE_FILES = [f"{FIGURES}/{name}.pdf" for name in CATALOGUE]


def in_results(files):
    """Put a file name, a list of them or a dict of either into this run's results."""
    if isinstance(files, dict):
        return {name: in_results(each) for name, each in files.items()}
    if isinstance(files, list):
        return [in_results(each) for each in files]
    return f"{RESULTS}/{files}"


def in_checkout(*patterns):
    """Files of the checkout, by paths that stay the same if it moves."""
    found = (path for pattern in patterns for path in sorted(ROOT.glob(pattern)))
    return [os.path.relpath(path) for path in found]


def paper_or_figures(wildcards):
    """What the provenance waits for: the paper if this run builds it, as the figures need no TeX."""
    with_paper = {"paper", "arxiv", f"{PAPER}/paper.pdf", f"{PAPER}/arxiv.tar.gz"}
    targets = map(os.path.relpath, workflow.dag_settings.targets or ["paper"])
    return FIGURE_FILES if with_paper.isdisjoint(targets) else [f"{PAPER}/paper.pdf"]


def original_source(wildcards):
    """The article's own source, checked before any figure is drawn for it."""
    try:
        check_source(settings.original, len(ARTICLE_FIGURES))
    except ValueError as error:
        sys.exit(f"Error: {error}")
    return settings.original


def seats_file(wildcards):
    """A chamber's seats file, checked with its n_ind before any job starts."""
    chamber = settings.chambers[wildcards.name]
    try:
        with warnings.catch_warnings(action="ignore"):  # the job's summary has them
            seats = read_chamber(
                Path(chamber.file).absolute(), **chamber.reading()
            ).seats
        parsing.counts("n_ind", chamber.n_ind, seats)
    except ValueError as error:
        sys.exit(f"Error in chambers.{wildcards.name}: {error}")
    return chamber.file


def one_of(names):
    """A wildcard constraint that matches these names alone."""
    return "|".join(map(re.escape, names)) or "(?!)"


wildcard_constraints:
    study=one_of(studies.by_name),
    suffix=one_of(map(suffix_of, studies.by_name)),
    part=r"\d+",
    figure=one_of(CATALOGUE),
    name=one_of(settings.chambers),
    format="pdf|png|svg",
