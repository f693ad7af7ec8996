"""Fingerprint the code behind a script: the script and all that it can reach in this package."""

import ast
import hashlib
from collections.abc import Iterator
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import NamedTuple

import parlmodel

_PACKAGE = "parlmodel"
_SOURCES = Path(__file__).parents[3]
_DOCUMENTED = (ast.Module, ast.ClassDef, ast.FunctionDef, ast.AsyncFunctionDef)


class _Source(NamedTuple):
    digest: bytes
    imports: list[Path]


class Fingerprints:
    """The fingerprints of the code at one moment: each file is read once."""

    def __init__(self) -> None:
        self._read = cache(_read)

    def of(self, script: Path, function: str = "") -> str:
        """A digest that ignores comments, docstrings and layout.

        `function` is the full name of one that the script imports only as it runs.
        """
        reached: set[Path] = set()
        waiting = [script.resolve(), *_files_of(function, _SOURCES)]
        while waiting:
            file = waiting.pop()
            if file not in reached:
                reached.add(file)
                waiting += self._read(file).imports
        digests = sorted(self._read(file).digest for file in reached)
        return hashlib.sha256(b"".join(digests)).hexdigest()[:16]


def fingerprint(script: Path, function: str = "") -> str:
    """The fingerprint of one script, as its code is now."""
    return Fingerprints().of(script, function)


def _read(file: Path) -> _Source:
    digest, modules = _parse(file, file.read_bytes())
    return _Source(digest, [source for module in modules for source in _files_of(module, file.parent)])


@cache
def _parse(file: Path, text: bytes) -> tuple[bytes, list[str]]:
    nodes = list(_in_order(ast.parse(text, file)))
    outline = "\n".join(map(_describe, nodes))
    return hashlib.sha256(outline.encode()).digest(), list(_modules(nodes, file))


def _in_order(tree: ast.AST) -> Iterator[ast.AST]:
    """The tree's nodes, without its docstrings."""
    for node in ast.walk(tree):
        if isinstance(node, _DOCUMENTED) and ast.get_docstring(node, clean=False) is not None:
            node.body = node.body[1:]
    return ast.walk(tree)


def _describe(node: ast.AST) -> str:
    """A node's kind, plain values and shape. Unlike ``ast.dump``, it is the same in each Python version."""
    words = [type(node).__name__]
    for name, value in ast.iter_fields(node):
        if value is None or value == []:
            continue
        items = value if isinstance(value, list) else [value]
        words.append(name)
        words += ["." if isinstance(item, ast.AST) else repr(item) for item in items]
    return " ".join(words)


def _modules(nodes: list[ast.AST], file: Path) -> Iterator[str]:
    """The dotted names that a file imports, or reaches as attributes of the package."""
    for node in nodes:
        if isinstance(node, ast.ImportFrom):
            module = _absolute(node, file)
            yield from (f"{module}.{alias.name}" for alias in node.names)
        elif isinstance(node, ast.Import):
            for alias in node.names:
                yield alias.name
                if alias.name == _PACKAGE:
                    yield from _attributes(nodes, alias.asname or _PACKAGE)
                elif alias.name.startswith(f"{_PACKAGE}.") and not alias.asname:
                    yield from _attributes(nodes, _PACKAGE)


def _absolute(node: ast.ImportFrom, file: Path) -> str:
    name = "." * node.level + (node.module or "")
    if not file.is_relative_to(_SOURCES):  # a script's helper package counts whole
        return name
    return resolve_name(name, ".".join(file.parent.relative_to(_SOURCES).parts))


def _attributes(nodes: list[ast.AST], alias: str) -> Iterator[str]:
    """What is used of the package that goes by `alias`: everything, if it is ever passed around whole."""
    uses = {node for node in nodes if isinstance(node, ast.Name) and node.id == alias}
    attributes = [node.attr for node in nodes if isinstance(node, ast.Attribute) and node.value in uses]
    yield from (f"{_PACKAGE}.{name}" for name in attributes)
    if len(attributes) < len(uses):
        yield f"{_PACKAGE}.*"


def _files_of(module: str, folder: Path) -> Iterator[Path]:
    """The files that importing `module` runs, if it is in the package or lies in `folder`."""
    top, *names = module.split(".")
    if top != _PACKAGE:
        if top and not folder.is_relative_to(_SOURCES):  # perhaps a helper beside a script
            yield from filter(Path.is_file, [folder / f"{top}.py", *(folder / top).rglob("*.py")])
        return
    # The package's own __init__.py only hands out the public names, and holds the version.
    for public, home in parlmodel._HOMES.items():
        if names[:1] in ([public], ["*"]):
            yield from _files_of(f"{_PACKAGE}.{home}", folder)
    place = _SOURCES / _PACKAGE
    for name in names:
        place /= name
        yield from filter(Path.is_file, [place / "__init__.py", place.with_name(f"{name}.py")])
