"""List the marked entries of an array, without a step for each unmarked one."""

from collections.abc import Callable, Sequence
from typing import Any, TypeAlias

import numpy as np
from llvmlite import ir
from numba import types
from numba.extending import intrinsic

from parlmodel.engine.compiled import inlined, stage

# What Numba hands to the code generator of an intrinsic. The first two classes have no public names.
Context: TypeAlias = Any
Signature: TypeAlias = Any
Values: TypeAlias = Sequence[ir.Value]
Definition: TypeAlias = tuple[Signature, Callable[..., ir.Value]]  # of an intrinsic: its types and its code

LANES = 64
_ALL, _ONE = np.uint64(2**64 - 1), np.uint64(1)
WORD, OCTETS = ir.IntType(64), ir.VectorType(ir.IntType(8), LANES)


def load_octets(
    context: Context, builder: ir.IRBuilder, array_type: types.Array, array: ir.Value, word: ir.Value
) -> ir.Value:
    """LLVM code for the `word`-th 64 bytes of an array."""
    data = context.make_array(array_type)(context, builder, array).data
    return builder.load(builder.gep(builder.bitcast(data, OCTETS.as_pointer()), [word]), align=1)


@intrinsic
def _marked(_typing: object, marks: types.Type, word: types.Type) -> Definition:
    """A bit for each of the `word`-th 64 marks."""

    def generate(context: Context, builder: ir.IRBuilder, signature: Signature, args: Values) -> ir.Value:
        octets = load_octets(context, builder, signature.args[0], *args)
        return builder.bitcast(builder.icmp_unsigned("!=", octets, OCTETS(None)), WORD)

    return types.uint64(marks, types.int64), generate


@inlined
def first_of(count: int, word: int) -> np.uint64:
    """The bits of this word that stand for any of the first `count` entries."""
    return _ALL >> np.uint64(max(LANES * (word + 1) - count, 0))


@intrinsic
def lowest(_typing: object, mask: types.Type) -> Definition:
    """The place of the lowest set bit."""

    def generate(_context: Context, builder: ir.IRBuilder, _signature: Signature, args: Values) -> ir.Value:
        return builder.cttz(args[0], ir.IntType(1)(False))

    return types.int64(types.uint64), generate


@inlined
def without_lowest(mask: np.uint64) -> np.uint64:
    """The mask with its lowest set bit cleared."""
    return mask & (mask - _ONE)


@stage
def pick(marks: np.ndarray, count: int, picked: np.ndarray) -> int:
    """Put the places of the marked among the first `count` in `picked`, and return their number.

    `marks` is padded to whole words.
    """
    found = 0
    for word in range((count + LANES - 1) >> 6):
        left = _marked(marks, word) & first_of(count, word)
        while left:
            picked[np.uint64(found)] = LANES * word + lowest(left)
            found += 1
            left = without_lowest(left)
    return found
