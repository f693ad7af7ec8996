"""Compile the manuscript."""

from parlmodel.study.records import jobs

from parlmodel.files import atomic
from parlmodel.study.manuscript.latex import compile_latex, staged


def main(
    text: list[str], references: str, values: str, figures: list[str], pdf: str, bbl: str, *, tex_log: str
) -> None:
    built = compile_latex(staged([*text, references, values, *figures]), "paper.tex", tex_log)
    atomic.write(bbl, built["bbl"])
    atomic.write(pdf, built["pdf"])


if __name__ == "__main__":
    jobs.run(main, snakemake)
