"""A chamber's curves over quorums and numbers of independents, simulated or exact."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from parlmodel import parsing
from parlmodel.aliases import Engine, Numbers, Sampling
from parlmodel.chambers.chamber import Chamber
from parlmodel.exact.means import exact_columns
from parlmodel.model import Model, read_quorums
from parlmodel.parsing import Quorum
from parlmodel.tidy import tidy
from parlmodel.variation import Variation, read_variation


def simulate_chamber(
    chamber: Chamber,
    q: Numbers,
    n_ind: Numbers,
    *,
    model: Model | None = None,
    variation: Variation | None = None,
    legislatures: int = 1000,
    seed: int = 1,
    engine: Engine = "fast",
    sampling: Sampling = "random",
    per_legislature: bool = False,
    cores: int | None = 1,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Mean acceptance, welfare and efficiency in a chamber, with standard errors, for each (q, n_ind).

    Args:
        chamber: The parties. At each n_ind they have the seats that `Chamber.allocate` gives.
        q: The quorum, such as ``"2/3"`` or ``"103 votes"``.
        n_ind: The number of independents. Each of these two takes a value, a sequence, or a range such as
            ``"0:100:5"`` with both ends included.
        model: The acts, the radius and the readings. The seats are always the chamber's.
        variation: Leniency, errors or a second chamber. Only the literal engine takes one.
        legislatures: Parliaments drawn for each cell.
        seed: A whole number from 0.
        engine: ``fast``, or ``literal`` to cast every ballot.
        sampling: ``random``, or ``stratified`` to spread the parties' centres evenly, for less noise.
        per_legislature: Give a row for each legislature instead of the means.
        cores: Threads to use; None for all.
        progress: Show a bar on standard error. By default, for long work in a terminal or notebook.

    Returns:
        The table of `simulate`, without `p`.

    Example:
        >>> chamber = pm.Chamber([pm.Party("Harbour", 30), pm.Party("Summit", 20)])
        >>> curve = pm.simulate_chamber(chamber, q="1/2", n_ind=[0, 10], legislatures=20)
        >>> curve[["seats", "q", "n_ind", "legislatures"]]
           seats    q  n_ind  legislatures
        0     50  1/2      0            20
        1     50  1/2     10            20
    """
    from parlmodel.engine.scan import Scan  # the exact means need no Numba

    model = with_chamber_seats(chamber, model)
    quorums, counts = _axes(model, q, n_ind)
    variation = read_variation(variation)
    columns = Scan(model, counts, lambda n: [chamber.allocate(n)], chamber._sides(), quorums).run(
        variation=variation,
        legislatures=legislatures,
        seed=seed,
        engine=engine,
        sampling=sampling,
        per_legislature=per_legislature,
        cores=cores,
        progress=progress,
    )
    return tidy(_table_axes(chamber, quorums, counts), columns, variation.label)


def expected_chamber(
    chamber: Chamber,
    q: Numbers,
    n_ind: Numbers,
    *,
    model: Model | None = None,
    variation: Variation | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """The exact means of acceptance and efficiency in a chamber, with no random numbers.

    Welfare is a ratio within each legislature and has no such form.

    Args:
        chamber: The parties. At each n_ind they have the seats that `Chamber.allocate` gives. Their number
            times the chamber's seats may be ten million at most.
        q: The quorum, such as ``"2/3"`` or ``"103 votes"``.
        n_ind: The number of independents. Each of these two takes a value, a sequence, or a range such as
            ``"0:100:5"`` with both ends included.
        model: The radius and the readings. The seats are always the chamber's.
        variation: Leniency, errors or a second chamber. By default, none.
        progress: Show a bar on standard error. By default, for long work in a terminal or notebook.

    Returns:
        A row for each (q, n_ind), with `seats`, `acceptance` in percent, and `efficiency`.
        A last column, `label`, names the variation if there is one.

    Example:
        >>> chamber = pm.Chamber([pm.Party("Harbour", 30), pm.Party("Summit", 20)])
        >>> pm.expected_chamber(chamber, q="1/2", n_ind=[0, 10]).round(1)
           seats    q  n_ind  acceptance  efficiency
        0     50  1/2      0        70.0         2.7
        1     50  1/2     10        47.0         9.9
    """
    model = with_chamber_seats(chamber, model)
    check_exact_means(chamber)
    quorums, counts = _axes(model, q, n_ind)
    variation = read_variation(variation)
    columns = exact_columns(
        model, counts, lambda n: [chamber.allocate(n)], chamber._sides(), quorums, variation, progress
    )
    return tidy(_table_axes(chamber, quorums, counts), columns, variation.label)


def has_exact_means(chamber: Chamber) -> bool:
    """Whether the exact means fit in memory. Those of any real chamber do."""
    return len(chamber.parties) * chamber.seats <= parsing.MAX_EXACT


def check_exact_means(chamber: Chamber) -> None:
    """Refuse a chamber that is too large for exact means."""
    if not has_exact_means(chamber):
        size = f"{len(chamber.parties)} × {chamber.seats}"
        raise parsing.refuse("parties × seats", size, f"at most {parsing.MAX_EXACT} for exact means")


def with_chamber_seats(chamber: Chamber, model: Model | None) -> Model:
    """The model with the chamber's seats."""
    if not isinstance(chamber, Chamber):
        raise parsing.refuse("chamber", chamber, "a parlmodel.Chamber, such as read_chamber gives")
    if not isinstance(model, Model | None):
        raise parsing.refuse("model", model, "a parlmodel.Model")
    return replace(model or Model(), seats=chamber.seats)


def _axes(model: Model, q: Numbers, n_ind: Numbers) -> tuple[tuple[Quorum, ...], tuple[int, ...]]:
    quorums = read_quorums(model, q)
    counts = parsing.counts("n_ind", n_ind, model.seats)
    parsing.check_cells(len(quorums), len(counts))
    return quorums, counts


def _table_axes(
    chamber: Chamber, quorums: Sequence[Quorum], n_ind: Sequence[int]
) -> dict[str, Sequence[float | str]]:
    return {"seats": [chamber.seats], "q": [str(q) for q in quorums], "n_ind": n_ind}
