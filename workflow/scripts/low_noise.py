"""Work out the low-noise curves, optima and sizes under some variants of the model."""

from typing import Any

import pandas as pd

from parlmodel import parsing
from parlmodel.files.results import write_table
from parlmodel.model import Model
from parlmodel.study.analyses.low_noise import low_noise_curves, low_noise_optima, low_noise_sizes
from parlmodel.study.records import jobs


def main(
    compiled: str,
    curves: str,
    optima: str,
    sizes: str,
    *,
    grid: dict[str, Any],
    variants: list[dict[str, str]],
    example: dict[str, str],
    sizes_and_spans: list[tuple[int, str]],
    legislatures: int,
    seed: int,
) -> None:
    tables: dict[str, list[pd.DataFrame]] = {curves: [], optima: [], sizes: []}
    for variant in variants:
        model = Model(**grid["model"] | variant)
        n_ind = parsing.counts("n_ind", grid["n_ind"], model.seats)
        low_noise = low_noise_curves(model, grid["p"], grid["q"], n_ind, legislatures, seed)
        made = {
            curves: low_noise,
            optima: low_noise_optima(model, low_noise, legislatures, seed),
            sizes: low_noise_sizes(model, example["p"], example["q"], sizes_and_spans, legislatures, seed),
        }
        for path, table in made.items():
            tables[path].append(table.assign(**variant)[[*variant, *table]])
        print(*variant.values())
    for path, parts in tables.items():
        write_table(path, pd.concat(parts))


if __name__ == "__main__":
    jobs.run(main, snakemake)
