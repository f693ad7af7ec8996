"""Fill Numba's cache by running the smallest parliament."""

from parlmodel.study.records import jobs

from parlmodel.engine.scan import Scan
from parlmodel.files import atomic
from parlmodel.model import Grid, Model


def main(compiled: str) -> None:
    model = Model(seats=1, acts=1)
    Scan.of_two_parties(model, Grid.read(model, 1, "1/2", 0)).run(legislatures=1, seed=0)
    atomic.write(compiled, "")
    print("the engine is compiled")


if __name__ == "__main__":
    jobs.run(main, snakemake)
