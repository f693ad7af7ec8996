"""The smooth curves under one reading of the article, as the claims consult them."""

from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

import pandas as pd

from parlmodel.grouping import each_curve
from parlmodel.study.analyses.selection import of_variant
from parlmodel.study.config.settings import Settings
from parlmodel.study.readings import Reading
from parlmodel.thresholds.detection import detect_thresholds
from parlmodel.thresholds.formulas import analytic_thresholds


class Untested(Exception):
    """The run lacks what a check needs; the message says what."""


@dataclass(frozen=True)
class Evidence:
    """The tables of `parlmodel.study.analyses.smooth` for one reading. Their `welfare` is that reading's."""

    settings: Settings
    reading: Reading
    curves: pd.DataFrame
    optima: pd.DataFrame
    sizes: pd.DataFrame

    @classmethod
    def under(cls, settings: Settings, reading: Reading, *tables: pd.DataFrame) -> "Evidence":
        """From the curves, optima and sizes of all readings."""
        return cls(settings, reading, *(_rows_of(reading, table) for table in tables))

    def curve(self, p: str, q: str) -> pd.DataFrame:
        """The curve at (p, q), which must span the whole range of independents."""
        self.need_whole_range()
        share = float(Fraction(p))
        if (share, q) not in self._by_cell:
            raise Untested(f"no curve at p = {share:g}, q = {q}")
        return self._by_cell[share, q]

    @property
    def example(self) -> pd.DataFrame:
        """The curve that the config takes for its example."""
        at = self.settings.figures.example
        return self._by_cell[float(at.p), str(at.q)]

    @cached_property
    def _by_cell(self) -> dict[tuple[float, str], pd.DataFrame]:
        return {(key["p"], key["q"]): curve for key, curve in each_curve(self.curves)}

    @property
    def quorums(self) -> list[str]:
        """Those of the curves, from the mildest."""
        return sorted(self.optima["q"].unique(), key=Fraction)

    @cached_property
    def best(self) -> pd.DataFrame:
        """The optima of the config's grid, by rising p and q, with `formula_b`."""
        self.need_whole_range()
        grid, optima = self.settings.grid, self.optima
        rows = optima[optima["p"].isin(map(float, grid.p)) & optima["q"].isin(map(str, grid.q))]
        formula = [analytic_thresholds(*cell)["B"] for cell in rows[["seats", "p", "q"]].to_numpy()]
        return rows.assign(formula_b=formula, quorum=rows["q"].map(Fraction)).sort_values(["p", "quorum"])

    def detect(self, curve: pd.DataFrame) -> pd.Series:
        """Where the run's detectors put A to D on an exact curve; missing where they find none.

        Even slight noise moves C and D far. So welfare is here that of all laws pooled, which is exact.
        """
        passing = curve["acceptance"] * self.settings.acts >= 100  # a law a legislature, on average
        pooled = curve["efficiency"] / curve["acceptance"].where(passing)
        exact = curve[["seats", "n_ind", "acceptance", "efficiency"]].assign(welfare=pooled)
        detectors = replace(self.settings.detectors, bend=self.reading.bend, resamples=2)
        return detect_thresholds(exact, detectors)["n_ind"]

    def need_whole_range(self) -> None:
        n_ind = self.settings.n_ind
        if n_ind[0] > 0 or n_ind[-1] + n_ind.step <= self.settings.seats:
            raise Untested("the grid covers only part of the range of independents")


def _rows_of(reading: Reading, table: pd.DataFrame) -> pd.DataFrame:
    table = of_variant(table, reading.variant)
    chosen = {
        f"welfare{suffix}": table[f"{reading.welfare}{suffix}"]
        for suffix in ("", "_sd")
        if f"{reading.welfare}{suffix}" in table
    }
    return table.assign(**chosen)
