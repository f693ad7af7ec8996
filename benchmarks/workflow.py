"""Time the workflow's two main commands in this checkout and in another, and check that the curves agree.

Each run is cold: it starts in a scratch copy of the tracked files, with no results and no compiled code. The
checkouts take turns, and the best time of each counts. A checkout runs in its own .venv if it has one.

The longest chain of jobs is what any number of cores must wait for. It is added up from the jobs' times in
the runs of `paper`, where no more jobs run at once than there are cores.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import pandas as pd
from printing import machine, table

from parlmodel.study.config.loading import load_settings

HERE = Path(__file__).resolve().parent


@dataclass
class Run:
    seconds: float
    jobs: list[dict]  # in the order in which they finished
    curves: pd.DataFrame

    def longest_chain(self, output: str) -> list[dict]:
        """The jobs, each waiting for the one before, that take longest to give this output."""
        chains: dict[str, list[dict]] = {}
        for job in self.jobs:
            before = max((chains.get(path, []) for path in job["inputs"]), key=seconds_of, default=[])
            chains |= {path: [*before, job] for path in job["outputs"]}
        return chains[output]


def seconds_of(jobs: list[dict]) -> float:
    return sum(job["seconds"] for job in jobs)


def copy_tracked_files(checkout: Path, copy: Path) -> None:
    listing = subprocess.check_output(["git", "ls-files", "-z"], cwd=checkout, text=True)
    for name in listing.split("\0"):
        if (checkout / name).is_file():
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(checkout / name, copy / name)


def cold_run(checkout: Path, arguments: list[str], curves: str) -> Run:
    own_python = checkout / ".venv" / "bin" / "python"
    command = [own_python if own_python.exists() else sys.executable, "-m", "snakemake", *arguments]
    environment = os.environ | {"PYTHONPATH": str(HERE / "plugins")}
    environment.pop("NUMBA_CACHE_DIR", None)
    with tempfile.TemporaryDirectory() as scratch:
        copy = Path(scratch)
        copy_tracked_files(checkout, copy)
        start = time.perf_counter()
        done = subprocess.run(
            [*command, "--logger", "timing"], cwd=copy, env=environment, capture_output=True
        )
        seconds = time.perf_counter() - start
        if done.returncode:
            sys.exit(f"The run of {checkout} failed:\n{done.stderr.decode()[-3000:]}")
        jobs = [json.loads(line) for line in (copy / "jobs.jsonl").read_text().splitlines()]
        return Run(seconds, jobs, pd.read_csv(copy / curves, dtype=str))


def compared(name: str, theirs: float, ours: float) -> list[str]:
    return [name, f"{theirs:.1f}", f"{ours:.1f}", f"{ours / theirs:.2f}"]


def print_chains(papers: list[list[Run]], outputs: list[str]) -> None:
    rows = []
    for output in outputs:
        chains = [min((run.longest_chain(output) for run in runs), key=seconds_of) for runs in papers]
        steps = [" → ".join(f"{job['rule']} {job['seconds']:.1f}" for job in chain) for chain in chains]
        rows.append([*compared(output, *map(seconds_of, chains)), *steps])
    table(["Longest chain to", "Other, s", "This, s", "Ratio", "Other's jobs", "This one's jobs"], rows)


def print_rules(papers: list[list[Run]]) -> None:
    theirs, ours = totals = Counter(), Counter()
    for total, runs in zip(totals, papers, strict=True):
        for job in min(runs, key=lambda run: run.seconds).jobs:
            total[job["rule"]] += job["seconds"]
    rows = [[rule, f"{theirs[rule]:.1f}", f"{ours[rule]:.1f}"] for rule, _ in (theirs + ours).most_common()]
    table(["All jobs of rule", "Other, s", "This, s"], rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("other", type=Path, help="the other checkout")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--configfile", type=Path, help="an overlay for both, such as tests/data/tiny.yaml")
    options = parser.parse_args()
    if not (options.other / "Snakefile").is_file() or not (options.other / ".git").exists():
        parser.error(f"{options.other} is not a git checkout of parlmodel")
    if options.rounds < 1:
        parser.error("--rounds must be at least 1")
    checkouts = (options.other.resolve(), HERE.parent)
    overlays = [str(options.configfile.resolve())] if options.configfile else []
    config = ["--configfile", *overlays] if overlays else []
    folder = load_settings(overlays).folder
    figure, paper = str(Path("figures", folder, "fig6.pdf")), str(Path("paper", folder, "paper.pdf"))
    curves = str(Path("results", folder, "curves.csv"))

    commands = {f"--cores 16 {figure}": [figure, "--cores", "16"], "paper": ["paper"]}
    runs: dict[str, list[list[Run]]] = {name: [[], []] for name in commands}
    for _ in range(options.rounds):
        for name, arguments in commands.items():
            for checkout, its_runs in zip(checkouts, runs[name], strict=True):
                its_runs.append(cold_run(checkout, [*arguments, *config], curves))
                print(f"{its_runs[-1].seconds:6.1f} s  {name} in {checkout}", file=sys.stderr)

    print(machine())
    best = {name: [min(run.seconds for run in each) for each in both] for name, both in runs.items()}
    table(["snakemake", "Other, s", "This, s", "Ratio"], [compared(name, *best[name]) for name in best])
    print_chains(runs["paper"], [figure, paper])
    print_rules(runs["paper"])

    first, *others = (run.curves for both in runs.values() for each in both for run in each)
    if not all(first.equals(other.reindex(columns=first.columns)) for other in others):
        sys.exit("The curves differ.")
    print("The curves are the same in every run.")


if __name__ == "__main__":
    main()
