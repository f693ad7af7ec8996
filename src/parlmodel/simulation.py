"""Simulate the article's two-party parliament over a grid."""

from typing import Any

import pandas as pd

from parlmodel.engine.scan import Scan
from parlmodel.model import Grid, Model
from parlmodel.tidy import tidy


def simulate(
    model: Model,
    p: Any,
    q: Any,
    n_ind: Any,
    *,
    legislatures: int = 1000,
    seed: int = 1,
    engine: str = "fast",
    per_legislature: bool = False,
    cores: int | None = 1,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Mean acceptance, welfare and efficiency, with standard errors, for each (p, q, n_ind).

    A cell's numbers depend only on the model, the seed, the engine and the cell. Cells with the same n_ind
    share their random numbers; cells with different n_ind do not.

    Args:
        model: The fixed parameters.
        p: The majority party's share of the parties' seats, from 0.5 to 1.
        q: The quorum, such as ``"2/3"``.
        n_ind: The number of independents. Each of these three takes a value, a sequence, or a range
            such as ``"0:200:10"`` with both ends included.
        legislatures: Parliaments drawn for each cell.
        seed: A whole number from 0.
        engine: ``fast``, or ``literal`` to cast every ballot.
        per_legislature: Give a row for each legislature instead of the means.
        cores: Threads to use; None for all.
        progress: Show a bar on standard error. By default, for long work in a terminal or notebook.
    """
    grid = Grid.read(model, p, q, n_ind)
    columns = Scan.of_two_parties(model, grid).run(
        legislatures=legislatures,
        seed=seed,
        engine=engine,
        per_legislature=per_legislature,
        cores=cores,
        progress=progress,
    )
    return tidy({"seats": [model.seats], **grid.axes()}, columns)
