"""Numba's disk cache, made safe to share: whatever goes wrong with it only costs a compile."""

from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any, TypeAlias

import numba

Dispatcher: TypeAlias = Any  # what `numba.njit` returns; its class has no public name
Signature: TypeAlias = tuple[numba.types.Type, ...]

PATIENCE = 60  # seconds to wait for another process's compile


def load_or_compile(function: Callable[..., None], signature: Signature, **options: object) -> Dispatcher:
    """`function` as machine code. Of the processes that find the cache empty, only one compiles."""
    try:
        compiled = numba.njit(cache=True, **options)(function)
    except RuntimeError:  # no folder for a cache is writable
        return numba.njit(signature, **options)(function)
    if not _load_without_compiler(compiled, signature):
        with _lock(compiled.stats.cache_path):
            _load_or_replace(compiled, signature)
    if not compiled.signatures:  # the cache is damaged, and cannot be replaced
        return numba.njit(signature, **options)(function)
    compiled.disable_compile()
    return compiled


def _load_without_compiler(compiled: Dispatcher, signature: Signature) -> bool:
    """Try a short cut to the stored code, and return True if it worked.

    Numba's own way first imports its whole compiler, and SciPy with it, which stored code does not need.
    The short cut uses private names. If a version of Numba lacks them, each process just starts later.
    """
    try:
        from numba.core.runtime import rtsys

        rtsys.initialize(compiled.targetctx)
        stored = compiled._cache._load_overload(signature, compiled.targetctx)
        if stored is None:
            return False
        compiled.add_overload(stored)
    except Exception:  # a missing name, or a damaged file, whose unpickling can raise anything
        return False
    return True


def _load_or_replace(compiled: Dispatcher, signature: Signature) -> None:
    """Load the stored code, or else compile it, and store it if that is possible."""
    with suppress(Exception):  # a damaged file or a full disk; a fault in the code is raised again below
        compiled.compile(signature)
    if not compiled.signatures:
        with suppress(OSError):
            compiled.recompile()  # with nothing compiled yet, this only empties the cache
            compiled.compile(signature)


@contextmanager
def _lock(folder: str) -> Iterator[None]:
    """Keep other processes from compiling into this folder, where the file system allows it."""
    from filelock import FileLock  # imported late, as a start with a full cache does not need it

    # The system frees its own kind of lock when the holder dies. A soft lock would outlive them.
    lock = FileLock(Path(folder, "compile.lock"), timeout=PATIENCE, fallback_to_soft=False)
    with ExitStack() as held:
        with suppress(OSError, NotImplementedError):  # no locks here, or the holder hangs
            held.enter_context(lock)
        yield
