"""Pack all that paper.tex reads, and the provenance, with no dates or owners."""

import gzip
import io
import tarfile
from pathlib import Path

from parlmodel.study.records import jobs

from parlmodel.files import atomic
from parlmodel.study.manuscript.latex import staged


def main(
    text: list[str], references: str, values: str, figures: list[str], bbl: str, provenance: str, archive: str
) -> None:
    files = staged([*text, references, values, *figures, bbl])
    files["anc/provenance.json"] = Path(provenance).read_bytes()  # arXiv publishes anc/ beside the paper
    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w") as tar:
        for name, contents in sorted(files.items()):
            entry = tarfile.TarInfo(name)
            entry.size = len(contents)
            tar.addfile(entry, io.BytesIO(contents))
    atomic.write(archive, gzip.compress(packed.getvalue(), mtime=0))


if __name__ == "__main__":
    jobs.run(main, snakemake)
