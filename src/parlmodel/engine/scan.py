"""Drive an engine along n_ind: short tasks, on threads, gathered in order."""

import os
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import get_args

import numpy as np

from parlmodel import parsing
from parlmodel.aliases import Engine, Sampling
from parlmodel.engine import fast, literal
from parlmodel.engine.metrics import Moments, Rows, measure
from parlmodel.engine.strata import Groups
from parlmodel.engine.task import Task
from parlmodel.model import Grid, Model, split_seats
from parlmodel.progress import progress_bar
from parlmodel.variation import NEUTRAL, Variation

_ENGINES = {"fast": fast.run, "literal": literal.run}
_TASK_NANOSECONDS = 100e6  # roughly; Ctrl-C waits for the tasks under way
_TASK_ROWS = 50_000
_NO_FAST_VARIATION = (
    "the fast engine has only the article's model and takes no variation. Use the exact means (expected or "
    "expected_chamber), or the literal engine (engine='literal', or --engine literal in the command)"
)


@dataclass(frozen=True)
class Scan:
    """Parliaments to simulate: for each n_ind, some compositions of the parties under some quorums."""

    model: Model
    n_ind: Sequence[int]
    sizes: Callable[[int], Sequence[Sequence[int]]]  # seats by composition and party, given n_ind
    sides: Sequence[int]
    quorums: Sequence[parsing.Quorum]

    @classmethod
    def of_two_parties(cls, model: Model, grid: Grid) -> "Scan":
        """The article's parliaments, with one composition for each p."""
        return cls(
            model, grid.n_ind, lambda n: [split_seats(model.seats - n, p) for p in grid.p], (0, 1), grid.q
        )

    def run(
        self,
        *,
        legislatures: int,
        seed: int,
        variation: Variation = NEUTRAL,
        engine: Engine = "fast",
        sampling: Sampling = "random",
        per_legislature: bool = False,
        cores: int | None = 1,
        progress: bool | None = False,
    ) -> dict[str, np.ndarray]:
        """Result columns, each by composition, quorum and n_ind, and then legislature if those are kept."""
        count = parsing.whole("legislatures", legislatures, 1, parsing.MAX_LEGISLATURES)
        seed = parsing.whole("seed", seed, 0, parsing.MAX_SEED)
        engine = parsing.choice("engine", engine, get_args(Engine))
        if engine != "literal" and not variation.is_neutral:
            raise ValueError(_NO_FAST_VARIATION)
        sampling = parsing.choice("sampling", sampling, get_args(Sampling))
        cores = _usable_cores() if cores is None else parsing.whole("cores", cores, 1, parsing.MAX_CORES)
        groups = Groups(count) if sampling == "stratified" else None
        shape = (len(self.n_ind), len(self.sizes(0)), len(self.quorums))
        keep = parsing.flag("per_legislature", per_legislature)
        gathered = Rows(shape, count, groups) if keep else Moments(shape, groups)
        place = {n_ind: i for i, n_ind in enumerate(self.n_ind)}
        tasks = self._tasks(count, seed, engine, groups, variation)
        with progress_bar(count * len(self.n_ind), "legislatures", progress) as bar:
            for task, metrics in _in_order(_ENGINES[engine], tasks, cores):
                gathered.add(place[task.n_ind], task.legislatures, metrics)
                bar.update(len(metrics))
        return {name: np.moveaxis(column, 0, 2) for name, column in gathered.columns().items()}

    def _tasks(
        self, count: int, seed: int, engine: Engine, groups: Groups | None, variation: Variation
    ) -> Iterator[Task]:
        model, sides = self.model, np.array(self.sides)
        needed = np.array([model.votes_needed(q) for q in self.quorums])
        for n_ind in self.n_ind:
            sizes = np.array(self.sizes(n_ind))
            size = self._task_size(engine, n_ind, len(sizes), variation.citizens)
            for start in range(0, count, size):
                legislatures = range(start, min(start + size, count))
                yield Task(model, seed, n_ind, sizes, sides, needed, legislatures, groups, variation)

    def _task_size(self, engine: Engine, n_ind: int, compositions: int, citizens: int) -> int:
        """How many legislatures make a task that is short and small."""
        parties, quorums, acts = len(self.sides), len(self.quorums), compositions * self.model.acts
        if engine == "literal":
            nanoseconds = 1e5 + 10 * n_ind + acts * 10 * (self.model.seats + citizens)
        else:
            nanoseconds = 10 * n_ind + acts * (2 * (parties + quorums) + n_ind / 500)
        rows = max(compositions * quorums, parties)  # of metrics, or of stratified centres
        return max(int(min(_TASK_NANOSECONDS / nanoseconds, _TASK_ROWS / rows)), 1)


def _in_order(
    engine: Callable[[Task], np.ndarray], tasks: Iterator[Task], cores: int
) -> Iterator[tuple[Task, np.ndarray]]:
    """Each task with its metrics. Only a few are in flight, so memory does not grow with the work."""

    def work(task: Task) -> tuple[Task, np.ndarray]:
        return task, measure(engine(task), task.model.acts)

    # The first task may have to compile, which Ctrl-C can interrupt only on the calling thread.
    yield work(next(tasks))
    if cores == 1:
        yield from map(work, tasks)
        return
    pool = ThreadPoolExecutor(cores)
    pending: deque[Future[tuple[Task, np.ndarray]]] = deque()
    try:
        for task in tasks:
            pending.append(pool.submit(work, task))
            if len(pending) > 2 * cores:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        pool.shutdown(cancel_futures=True)


def _usable_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
