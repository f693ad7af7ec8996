"""Compile the kernels once for each version of their source, whoever asks first."""

import hashlib
import threading
from collections.abc import Callable
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import Any, TypeVar

import numba
from filelock import FileLock
from numba.extending import register_jitable

F = TypeVar("F", bound=Callable[..., Any])

# No fastmath anywhere: the same seed must give the same bits on every node of a cluster.
_OPTIONS = {"error_model": "numpy"}
_SOURCE = hashlib.sha256(b"".join(map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py")))))
_LOADING = threading.Lock()
_LOADED: dict[Callable[..., None], Callable[..., None]] = {}


def inlined(function: F) -> F:
    """A helper that is compiled into its caller's loop."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def stage(function: F) -> F:
    """A step of a kernel, with a loop of its own."""
    return register_jitable(**_OPTIONS)(function)


def kernel(function: Callable[..., None]) -> Callable[..., None]:
    """`function` as machine code, from the disk cache if it is there. A call releases the GIL."""

    def call(*arguments: Any) -> None:
        with _LOADING:
            if function not in _LOADED:
                _LOADED[function] = _load(function, tuple(map(numba.typeof, arguments)))
        _LOADED[function](*arguments)

    return call


def _load(function: Callable[..., None], signature: tuple[Any, ...]) -> Callable[..., None]:
    # Numba names cache files after the function and watches only its file, so an edited helper would
    # go unseen. With the digest of this whole folder in the name, old code is never found.
    function.__qualname__ = f"{function.__name__}_{_SOURCE.hexdigest()[:16]}"
    try:
        compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # nowhere to write a cache
        return numba.njit(signature, nogil=True, **_OPTIONS)(function)
    with ExitStack() as held:
        with suppress(OSError, NotImplementedError):  # without file locks, each process compiles
            held.enter_context(FileLock(Path(compiled.stats.cache_path, "compile.lock")))
        compiled.compile(signature)
    return compiled
