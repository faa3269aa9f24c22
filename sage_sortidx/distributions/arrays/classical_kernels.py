"""The kernels of statistics that are no sums of terms, or that are measurably faster than those."""

from collections.abc import Callable
from typing import Any

import numpy as np

from ...statistics.characters import Character
from .blocks import Array, Block, integer_type
from .paper_kernels import total_color


def inv(block: Block) -> Array:
    """Two places are inverted if they fall from an uncolored letter, or rise to a colored one."""
    dtype, falls = integer_type(block.family.n**2), block.smaller_after()
    # The smaller values that are not after place i are before it.
    rises = block.values - 1 - falls
    total = falls.sum(axis=0, dtype=dtype)[:, None]
    for gain, color in zip(rises - falls, block.colors, strict=True):
        term = gain.astype(dtype)[:, None] * (color != 0).astype(dtype)
        total = np.add(term, total, out=term)
    return total


def depth(block: Block) -> Array:
    dtype, values = integer_type((block.family.n + 1) ** 2), block.values[:, :, None]
    places = np.arange(1, len(values) + 1, dtype=values.dtype)[:, None, None]
    ups, cuts = np.maximum(values - places, 0), np.maximum.accumulate(values) == places
    total = ups.sum(axis=0, dtype=dtype)
    if block.family.r == 1:
        return total
    parities, signs = np.bitwise_xor.accumulate(block.colors), block.colors.sum(axis=0, dtype=dtype)
    odd, before = np.zeros(block.shape, dtype), np.zeros(block.shape, np.int8)
    for gain, color, is_cut, parity in zip(values - ups, block.colors, cuts, parities, strict=True):
        total = total + gain * color
        change = (parity ^ before) & is_cut.view(np.int8)
        odd += change
        if block.family.p == 1:  # type B counts the odd blocks, and type D the odd cuts
            before ^= change
    return total + ((odd - signs) // 2 if block.family.p == 1 else odd - signs)


def character(chi: Character, block: Block) -> Array:
    parity = np.bitwise_xor.reduce(block.smaller_after(), axis=0) & 1
    # In Python's integers, as the product of two colors need not fit in NumPy's.
    color = total_color(block).astype(object if block.family.r >> 30 else np.int64)
    dtype = integer_type(chi.order)
    even, odd = (chi.exponent(k, color).astype(dtype) for k in (0, 1))
    return even + parity.astype(dtype)[:, None] * (odd - even)


KERNELS: dict[str, Callable[[Block], Any]] = {"inv": inv, "depth": depth}
