"""The last words of a run: what it found, and where its outputs are."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from parlmodel.study.claims.tally import tally
from parlmodel.study.records.record import rests_on_files_as_they_are

MATCHES, DIFFERS = "This run matches the reference.", "This run does not match the reference."
_MOST_NAMED = 6


def closing_words(asked: Sequence[str], current: Sequence[str], paper: str) -> str:
    """For a run that was `asked` for some files, and so brought all the `current` ones up to date."""
    lines = [""]
    lines += [_text(path) + "\n" for path in sorted(current) if path.endswith("/summary.txt")]
    if paper not in current and Path(paper).exists() and not rests_on_files_as_they_are(paper):
        lines.append(f"Warning: {paper} was built from other results. The target `paper` rebuilds it.")
    lines += _places([path for path in asked if path != paper])
    if paper in current:
        lines.append(f"The paper is {paper}.")
    lines += [tally(path) for path in current if path.endswith("/claims.csv")]
    lines += [_text(path) for path in asked if path.endswith("/check.txt")]
    return "\n".join(lines)


def failed_a_check(asked: Sequence[str]) -> bool:
    """Whether the run was compared with the reference, and differs."""
    return any(_text(path).endswith(DIFFERS) for path in asked if path.endswith("/check.txt"))


def _text(path: str) -> str:
    return Path(path).read_text("utf-8").rstrip()


def _places(paths: Sequence[str]) -> Iterator[str]:
    """Each file, or its folder where that holds many."""
    for folder in dict.fromkeys(Path(path).parent for path in paths):
        inside = [path for path in paths if Path(path).parent == folder]
        if len(inside) > _MOST_NAMED:
            yield f"Up to date: {len(inside)} files in {folder}/"
        else:
            yield from (f"Up to date: {path}" for path in inside)
