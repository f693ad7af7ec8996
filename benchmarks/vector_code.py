"""Look in the generated code for the loops that were vectorised."""

import re

import numba

import parlmodel as pm
from parlmodel.engine import compiled, fast


def widest_vectors() -> dict[str, str]:
    """The widest vectors in each stage of the fast engine. An inlined stage counts as its caller."""
    pm.simulate(pm.Model(), 0.6, "1/2", 0, legislatures=1)
    fresh = numba.njit(
        fast._legislatures, **compiled._OPTIONS
    )  # code from the disk cache cannot be inspected
    [signature] = compiled._LOADED[fast._legislatures].signatures
    fresh.compile(signature)
    found = {}
    for name, body in re.findall(
        r"^define [^@]*@_ZN9parlmodel6engine4fast\d+(\w+?)B\d+v\d(.*?)^}",
        fresh.inspect_llvm(signature),
        re.DOTALL | re.MULTILINE,
    ):
        vectors = set(re.findall(r"<(\d+) x (i8|i32|i64|float|double)>", body))
        widest = {kind: max(int(lanes) for lanes, its in vectors if its == kind) for _, kind in vectors}
        found[re.sub("_[0-9a-f]{16}$", "", name)] = (
            ", ".join(f"{n} × {kind}" for kind, n in sorted(widest.items())) or "none"
        )
    return found
