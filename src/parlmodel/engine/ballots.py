"""Cast the independents' ballots on one act, 64 at a time.

A voter with chance c says yes if a uniform u is below c. The first byte of u decides that unless it
equals the first byte of c, once in 256 times; only such a tie needs the rest of u.
"""

from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.cpython.unsafe.numbers import trailing_zeros
from numba.extending import intrinsic

from parlmodel.engine import draws
from parlmodel.engine.compiled import inlined

LANES = 64
_ALL, _ONE = np.uint64(2**64 - 1), np.uint64(1)


@intrinsic
def _compare_bytes(_typing: Any, key: Any, leading: Any, group: Any) -> tuple[Any, Callable[..., Any]]:
    """Bit masks of the group's voters whose random byte is below, and equal to, their byte in `leading`.

    The bytes are those of ``draws.bits(key, 8·group + i)`` for i below 8. This is written as LLVM vector
    code, which every processor can run, because Numba widens bytes to 64 bits and would take 8 at a time.
    """

    def generate(context: Any, builder: Any, signature: Any, args: Any) -> Any:
        word = ir.IntType(64)
        words, octets = ir.VectorType(word, 8), ir.VectorType(ir.IntType(8), LANES)
        stride = builder.mul(args[2], word(8 * draws.GAMMA % 2**64))
        z = builder.insert_element(words(None), builder.add(args[0], stride), word(0))
        z = builder.shuffle_vector(z, z, ir.VectorType(ir.IntType(32), 8)(None))
        z = builder.add(z, words([i * draws.GAMMA % 2**64 for i in range(8)]))
        for shift, factor in draws.MIXERS:
            z = builder.mul(builder.xor(z, builder.lshr(z, words([shift] * 8))), words([factor] * 8))
        drawn = builder.bitcast(builder.xor(z, builder.lshr(z, words([draws.LAST_SHIFT] * 8))), octets)
        data = context.make_array(signature.args[1])(context, builder, args[1]).data
        limits = builder.load(builder.gep(builder.bitcast(data, octets.as_pointer()), [args[2]]), align=1)
        masks = [builder.bitcast(builder.icmp_unsigned(test, drawn, limits), word) for test in ("<", "==")]
        return context.make_tuple(builder, signature.return_type, masks)

    return types.UniTuple(types.uint64, 2)(types.uint64, leading, types.int64), generate


@intrinsic
def _ones(_typing: Any, mask: Any) -> tuple[Any, Callable[..., Any]]:
    """The number of set bits."""
    return types.int64(types.uint64), lambda _context, builder, _signature, args: builder.ctpop(args[0])


@inlined
def _group(
    key: draws.Key, leading: np.ndarray, group: int, voters: draws.Index
) -> tuple[np.uint64, np.uint64]:
    yes, tied = _compare_bytes(key, leading, group)
    present = _ALL >> np.uint64(max(LANES * (group + 1) - int(voters), 0))
    return yes & present, tied & present


@inlined
def leading_byte(chance: float) -> np.uint8:
    """The first byte of a chance."""
    return np.uint8(min(int(chance * 256), 255))


@inlined
def cast(key: draws.Key, leading: np.ndarray, voters: draws.Index) -> tuple[int, int]:
    """The certain yes votes and the ties among the first `voters`. `leading` is padded to whole groups."""
    sure = ties = 0
    for group in range((voters + LANES - 1) >> 6):
        yes, tied = _group(key, leading, group, voters)
        sure += _ones(yes)
        ties += _ones(tied)
    return sure, ties


@inlined
def cast_fully(key: draws.Key, leading: np.ndarray, chances: np.ndarray, voters: draws.Index) -> int:
    """The yes votes of the ballots that `cast` casts for the same key, with the ties broken."""
    yes = 0
    for group in range((voters + LANES - 1) >> 6):
        sure, tied = _group(key, leading, group, voters)
        yes += _ones(sure)
        while tied:
            voter = LANES * group + np.int64(trailing_zeros(tied))
            yes += draws.uniform(key, -1 - voter) < chances[voter] * 256 - leading[voter]
            tied &= tied - _ONE
    return yes
