"""How quorums and legislators chosen by lot change a parliament's efficiency.

The names in ``__all__`` are the public interface; every submodule is private. Each name is imported on
first use, so that ``import parlmodel`` and the command's ``--help`` cost nothing.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from parlmodel.chambers.chamber import Chamber, Party
    from parlmodel.chambers.design import best_design
    from parlmodel.chambers.scan import expected_chamber, simulate_chamber
    from parlmodel.chambers.seats_file import SeatsReading, read_chamber, read_seats
    from parlmodel.chambers.summary import summarize_chamber
    from parlmodel.exact import expected
    from parlmodel.model import Model
    from parlmodel.readers.curves.steps import read_curves
    from parlmodel.simulation import simulate
    from parlmodel.thresholds.detection import detect_thresholds
    from parlmodel.thresholds.formulas import analytic_thresholds, phase
    from parlmodel.thresholds.options import Detectors
    from parlmodel.variation import Variation

__version__ = "1.2.0"

__all__ = [
    "Chamber",
    "Detectors",
    "Model",
    "Party",
    "SeatsReading",
    "Variation",
    "analytic_thresholds",
    "best_design",
    "detect_thresholds",
    "expected",
    "expected_chamber",
    "phase",
    "read_chamber",
    "read_curves",
    "read_seats",
    "simulate",
    "simulate_chamber",
    "summarize_chamber",
]

_HOMES = {
    "Chamber": "chambers.chamber",
    "Detectors": "thresholds.options",
    "Model": "model",
    "Party": "chambers.chamber",
    "SeatsReading": "chambers.seats_file",
    "Variation": "variation",
    "analytic_thresholds": "thresholds.formulas",
    "best_design": "chambers.design",
    "detect_thresholds": "thresholds.detection",
    "expected": "exact",
    "expected_chamber": "chambers.scan",
    "phase": "thresholds.formulas",
    "read_chamber": "chambers.seats_file",
    "read_curves": "readers.curves.steps",
    "read_seats": "chambers.seats_file",
    "simulate": "simulation",
    "simulate_chamber": "chambers.scan",
    "summarize_chamber": "chambers.summary",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'parlmodel' has no attribute {name!r}")
    return getattr(import_module(f"parlmodel.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
