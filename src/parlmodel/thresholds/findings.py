"""What a detector reports for one threshold."""

import math
from typing import NamedTuple

REASONS = {
    "no_break": "acceptance has no slope break that is large enough",
    "inside_first_window": "the slope break lies inside the first fitting window",
    "inside_last_window": "the slope break lies inside the last fitting window",
    "no_A": "it is sought from A onward, and neither acceptance nor p and q say where A is",
    "no_C": "the bend is already under way where the search starts",
    "no_peak": "efficiency is highest at an end of the range that is searched",
    "before_scan": "the scan starts beyond formula B, and the peak that it holds is the slight one near D",
    "no_bend": "welfare nowhere bends upward",
    "no_crossing": "the curvature of welfare does not change sign on that side",
    "within_noise": "the feature does not stand out from the noise",
    "too_few_points": "the usable curve is shorter than the detector's window",
    "no_data": "the curve lacks the metric",
}


class Finding(NamedTuple):
    """A status of ``found`` with a place and its error, or one of `REASONS` and no number."""

    status: str
    n_ind: float = math.nan
    error: float = math.nan

    @property
    def found(self) -> bool:
        return self.status == "found"
