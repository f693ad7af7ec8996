"""From a legislature's totals to its metrics, and from many legislatures to means with errors."""

import math

import numpy as np

from parlmodel.engine.compiled import kernel

METRICS = ("acceptance", "welfare", "efficiency", "votes")


def measure(totals: np.ndarray, acts: int) -> np.ndarray:
    """The `METRICS` along the last axis. Welfare is missing where nothing passed."""
    passed, gain, votes = np.moveaxis(totals, -1, 0)
    with np.errstate(invalid="ignore"):
        return np.stack([100 * passed / acts, gain / passed, 100 * gain / acts, votes / acts], axis=-1)


@kernel
def _welford(rows: np.ndarray, count: np.ndarray, mean: np.ndarray, squares: np.ndarray) -> None:
    for row in range(rows.shape[0]):
        for i in range(rows.shape[1]):
            if not math.isnan(rows[row, i]):
                count[i] += 1
                step = rows[row, i] - mean[i]
                mean[i] += step / count[i]
                squares[i] += step * (rows[row, i] - mean[i])


class Moments:
    """Running means and variances. They take one legislature at a time, so batches leave no trace."""

    def __init__(self, shape: tuple[int, ...]) -> None:
        self._state = np.zeros((3, *shape, len(METRICS)))

    def add(self, cells: int, rows: np.ndarray) -> None:
        """Take in `rows` of metrics, one a legislature, for the cells at this index of the first axis."""
        _welford(rows.reshape(len(rows), -1), *(part[cells].reshape(-1) for part in self._state))

    def columns(self) -> dict[str, np.ndarray]:
        """The result columns, each in the shape of the cells."""
        count, mean, squares = (np.moveaxis(part, -1, 0) for part in self._state)
        with np.errstate(invalid="ignore", divide="ignore"):
            error = np.where(count > 1, np.sqrt(squares / (count - 1) / count), np.nan)
        productive = count[1] / count[0]
        return {
            "legislatures": count[0].astype(np.int64),
            "acceptance": mean[0],
            "acceptance_se": error[0],
            "welfare": np.where(productive > 0, mean[1], np.nan),
            "welfare_se": error[1],
            "efficiency": mean[2],
            "efficiency_se": error[2],
            "welfare_zero_filled": mean[1] * productive,
            "productive": productive,
            "votes": mean[3],
        }
