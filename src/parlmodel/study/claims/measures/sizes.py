"""Statements on parliaments of other sizes."""

import numpy as np
import pandas as pd

from parlmodel.study.claims.evidence import Evidence, Untested
from parlmodel.study.claims.measures import Outcome

_METRICS = ("acceptance", "welfare", "efficiency")


def curves_keep_their_shape(run: Evidence, *, near: float) -> Outcome:
    run.need_sampling()
    *smaller, largest = _by_size(run)
    distances = {metric: max(_distance(curve, largest, metric) for curve in smaller) for metric in _METRICS}
    said = ", ".join(f"{metric} {distance:.1f}%" for metric, distance in distances.items())
    return Outcome(said, max(distances.values()) <= near)


def curves_grow_smoother(run: Evidence, *, marked: float) -> Outcome:
    return _falls_with_size(run, marked, with_teeth=True)


def errors_shrink(run: Evidence, *, marked: float) -> Outcome:
    return _falls_with_size(run, marked, with_teeth=False)


def _by_size(run: Evidence) -> list[pd.DataFrame]:
    curves = [curve for _, curve in run.sizes.groupby("seats")]
    if len(curves) < 2:
        raise Untested("only one size is simulated")
    return curves


def _distance(curve: pd.DataFrame, largest: pd.DataFrame, metric: str) -> float:
    """The mean distance of two sizes' curves, in percent of the range of the larger one's."""
    curve, largest = curve.dropna(subset=metric), largest.dropna(subset=metric)
    if curve.empty or largest[metric].nunique() < 2:
        raise Untested(f"{metric} does not vary")
    wanted = np.interp(curve["n_ind"] / curve["seats"], largest["n_ind"] / largest["seats"], largest[metric])
    return float(100 * (curve[metric] - wanted).abs().mean() / np.ptp(largest[metric]))


def _falls_with_size(run: Evidence, marked: float, with_teeth: bool) -> Outcome:
    run.need_sampling()
    curves = _by_size(run)
    ratios = {}
    for metric in (metric for metric in _METRICS if f"{metric}_sd" in run.sizes):
        small, large = (_noise(run, curves[end], metric, with_teeth) for end in (0, -1))
        if not small > 0:
            raise Untested("the smallest parliament has no noise")
        ratios[metric] = large / small
    said = ", ".join(f"{metric} ×{ratio:.1f}" for metric, ratio in ratios.items())
    return Outcome(said, bool(min(ratios.values()) <= 1 - marked / 100))


def _noise(run: Evidence, curve: pd.DataFrame, metric: str, with_teeth: bool) -> float:
    """The typical standard error of a plotted point; if asked, joined with the exact curve's own jitter."""
    variance = (curve[f"{metric}_sd"] ** 2).mean() / run.settings.legislatures
    is_exact = len(curve) > 2 and curve[metric].notna().all() and metric != "welfare"
    if with_teeth and is_exact:
        # Jitter of variance v from point to point gives second differences of variance 6v.
        variance += np.mean(np.diff(curve[metric], 2) ** 2) / 6
    return float(np.sqrt(variance))
