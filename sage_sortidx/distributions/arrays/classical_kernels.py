"""The classical statistics on a block of windows."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any

import numpy as np

from ...statistics.characters import Character
from ...words import descents
from .blocks import Array, Block, count_true, integer_type
from .paper_kernels import Candidate, ell, total_color, total_type


def _crossed(dtype: Any, constant: Any, terms: Iterable[tuple[Array, Array]]) -> Array:
    """Return a sum of products, each of a function of the values and one of the colors."""
    total = np.atleast_2d(constant).astype(dtype)
    for of_values, of_colors in terms:
        term = of_values.astype(dtype)[:, None] * of_colors.astype(dtype)
        total = np.add(term, total, out=term)
    return total


def _rises(block: Block) -> Array:
    return block.values[:-1] < block.values[1:]


def _zero_is_descent(block: Block) -> Array:
    family, values, colors = block
    k = min(1, family.n - 1)
    rises = (values[0] < values[k])[:, None]
    leading = descents.leading_color(family, rises, colors[0], colors[k])
    return descents.zero_is_descent(family, leading, total_color(block))


def descent_set(block: Block) -> Iterator[Candidate]:
    colors, colorless = block.colors, np.zeros((1, 1), np.int8)
    yield _zero_is_descent(block), colorless, colorless
    for i, rises in enumerate(_rises(block), 1):
        falls = descents.falls_in_length_order(rises[:, None], colors[i - 1], colors[i])
        yield falls, np.full((1, 1), i), colorless


def descent_sum(statistic: descents.DescentSum, block: Block) -> Array:
    """Each term is found for the colorings alone, once for a fall and once for a rise."""
    r, _, n, _ = block.family
    dtype = integer_type((r if statistic.is_flag else 1) * (n * (n + 1) // 2 + 1))
    colors, places = block.colors, np.arange(1, n, dtype=np.int64)[:, None, None]
    fallen, risen = (
        statistic.term(r, places, rises, colors[:-1], colors[1:]).astype(dtype)
        for rises in (np.False_, np.True_)
    )
    constant = fallen.sum(axis=0) + statistic.first_term(colors[0])
    total = _crossed(dtype, constant, zip(_rises(block), risen - fallen, strict=True))
    return total + _zero_is_descent(block) if statistic.counts_zero else total


def inv(block: Block) -> Array:
    """Two places are inverted if they fall from an uncolored letter, or rise to a colored one."""
    values, n = block.values, block.family.n
    dtype = integer_type(n * n)
    falls = block.smaller_after()
    # The smaller values that are not after place i are before it.
    rises = values - 1 - falls
    terms = zip(rises - falls, block.colors != 0, strict=True)
    return _crossed(dtype, falls.sum(axis=0)[:, None], terms)


def neg(block: Block) -> Array:
    return count_true(block.colors != 0, block.values.dtype)


def col(block: Block) -> Array:
    return block.colors.sum(axis=0, dtype=total_type(block))


def lmaj(block: Block) -> Array:
    return ell(block) - inv(block) + descent_sum(descents.maj, block)


def nmaj(block: Block) -> Array:
    r, _, n, _ = block.family
    terms = zip(block.values, block.colors, strict=True)
    return _crossed(integer_type(r * n * (n + 1) // 2), descent_sum(descents.maj, block), terms)


def _uncolored_places(compare: np.ufunc, block: Block) -> Array:
    values = block.values
    places = np.arange(1, len(values) + 1, dtype=values.dtype)[:, None]
    return _crossed(values.dtype, 0, zip(compare(values, places), block.colors == 0, strict=True))


def fexc(block: Block) -> Array:
    dtype = total_type(block)
    return _uncolored_places(np.greater, block).astype(dtype) * dtype(block.family.r) + col(block)


def character(chi: Character, block: Block) -> Array:
    parity = np.bitwise_xor.reduce(block.smaller_after(), axis=0) & 1
    # In Python's integers, as the product of two colors need not fit in NumPy's.
    color = total_color(block).astype(object if block.family.r >> 30 else np.int64)
    dtype = integer_type(chi.order)
    even, odd = (chi.exponent(k, color).astype(dtype) for k in (0, 1))
    return _crossed(dtype, even, [(parity, odd - even)])


KERNELS: dict[str, Callable[[Block], Any]] = {
    "Des": descent_set,
    "inv": inv,
    "neg": neg,
    "col": col,
    "lmaj": lmaj,
    "nmaj": nmaj,
    "exc": partial(_uncolored_places, np.greater),
    "fexc": fexc,
    "fix": partial(_uncolored_places, np.equal),
}
