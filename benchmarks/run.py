"""Time the engines against each other, in one run, and print Markdown tables. It takes a few minutes.

Every case is averaged over eleven evenly spaced n_ind from 0 to N. The cases take turns for several rounds
and each keeps its best CPU time, so that a busy spell on the machine does not fall on one of them.
"""

import argparse
import multiprocessing
import os
import platform
import re
import resource
import runpy
import sys
import time
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

import parlmodel as pm

SCANS = {"curve": ([0.6], ["1/2"]), "grid": ([k / 20 for k in range(10, 21)], ["1/2", "4/7", "3/5", "2/3"])}
POINTS = 11
SAMPLE_SECONDS = 1.2  # equal for all cases, as the best of shorter samples would be luckier


class Case(NamedTuple):
    engine: str = "fast"
    scan: str = "curve"
    party_vote: str = "bloc"
    seats: int = 1000
    acts: int = 1000
    legislatures: int = 1000

    def run(self) -> None:
        model, (p, q) = pm.Model(self.seats, self.acts, party_vote=self.party_vote), SCANS[self.scan]
        n_ind = range(0, self.seats + 1, self.seats // (POINTS - 1))
        if self.engine == "floor":
            rng, out = np.random.default_rng(0), np.empty((self.legislatures, self.acts))
            for _ in n_ind:
                rng.random(out=out)
        elif self.engine == "mesa":
            import mesa_model

            for cell in product(p, q, n_ind, range(self.legislatures)):
                mesa_model.legislature(model, *cell)
        else:
            pm.simulate(
                model, p, q, n_ind, legislatures=self.legislatures, engine=self.engine, progress=False
            )

    def seconds(self) -> float:
        """CPU time for one legislature at one n_ind, for all the scan's p and q."""
        start, runs = time.process_time(), 0
        while (spent := time.process_time() - start) < SAMPLE_SECONDS:
            self.run()
            runs += 1
        return spent / (runs * POINTS * self.legislatures)

    def peak(self) -> float:
        """This process's peak memory in MB, after a run."""
        self.run()
        if (status := Path("/proc/self/status")).exists():  # Linux carries ru_maxrss over from the parent
            return int(re.findall(r"VmHWM:\s*(\d+)", status.read_text())[0]) / 2**10
        return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def cases() -> list[Case]:
    readings = ("bloc", "per_voter")
    return [
        *(Case(scan=scan, party_vote=vote) for scan in SCANS for vote in readings),
        Case("floor"),
        *(Case("literal", party_vote=vote, legislatures=5) for vote in readings),
        *(Case("literal", "grid", vote, legislatures=1) for vote in readings),
        *(Case("mesa", party_vote=vote, legislatures=1) for vote in readings),
        *(Case(seats=seats, party_vote=vote) for vote in readings for seats in (100, 10_000)),
        *(Case(seats=100_000, party_vote=vote, legislatures=200) for vote in readings),
        Case(acts=10_000),
        Case(legislatures=10_000),
    ]


def table(header: list[str], rows: list[list[object]]) -> None:
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |")
    print()


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"


def report(seconds: dict[Case, float], peaks: dict[Case, float], yardstick: float | None) -> None:
    header = ["Engine", "Scan", "Party vote", "Seats", "Acts", "Legislatures", "µs", "Ratio", "Peak MB"]
    rows: list[list[object]] = [
        [*case, figure(1e6 * spent), figure(spent / seconds[Case()]), figure(peaks[case])]
        for case, spent in seconds.items()
    ]
    table(header, rows)
    if yardstick is not None:
        fast = [case for case in seconds if case == Case(scan=case.scan, party_vote=case.party_vote)]
        cells = {scan: len(p) * len(q) for scan, (p, q) in SCANS.items()}
        gains: list[list[object]] = [
            [c.scan, c.party_vote, figure(cells[c.scan] * yardstick / seconds[c])] for c in fast
        ]
        table(["Scan", "Party vote", f"Times faster than the yardstick ({1e6 * yardstick:.0f} µs)"], gains)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument(
        "--yardstick", help="a Python file whose seconds_per_legislature() times another simulator"
    )
    options = parser.parse_args()
    timers: dict[Case | None, Callable[[], float]] = {case: case.seconds for case in cases()}
    if options.yardstick:
        timers[None] = runpy.run_path(options.yardstick)["seconds_per_legislature"]

    Case(legislatures=1).run()  # compile
    best = dict.fromkeys(timers, float("inf"))
    for done in range(options.rounds):
        print(f"round {done + 1} of {options.rounds}", file=sys.stderr)
        best = {key: min(best[key], timer()) for key, timer in timers.items()}
    with multiprocessing.get_context("spawn").Pool(1, maxtasksperchild=1) as pool:
        peaks = dict(zip(cases(), pool.map(Case.peak, cases(), chunksize=1), strict=True))

    import llvmlite.binding
    from vector_code import widest_vectors

    processor = llvmlite.binding.get_host_cpu_name()
    print(f"{processor}, {os.cpu_count()} cores, Python {platform.python_version()}\n")
    report({case: best[case] for case in cases()}, peaks, best.get(None))
    table(
        ["Stage", "Widest vectors"], [[f"`{stage}`", vectors] for stage, vectors in widest_vectors().items()]
    )


if __name__ == "__main__":
    main()
