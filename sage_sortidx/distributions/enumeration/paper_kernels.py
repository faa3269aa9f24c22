"""
The paper's statistics on a block of windows.

Each works on the base permutations first, then spreads over the colorings. Results broadcast
to the block's shape. They use the definitions, and nothing that the theorems prove.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from .blocks import Array, Block, integer_type

#: Where a letter belongs to a set, its value there, and its color there.
Candidate = tuple[Array, Array, Array]


def total_type(block: Block) -> Any:
    r, _, n, _ = block.family
    return integer_type(n * (n + r) + r)


def _reduce(colors: Array, r: int) -> Array:
    """Reduce mod r numbers below 2r: unsigned, a subtraction that should not be made wraps high."""
    unsigned = colors.view(colors.dtype.str.replace("i", "u"))
    return np.minimum(unsigned, unsigned - unsigned.dtype.type(r)).view(colors.dtype)


def total_color(block: Block) -> Array:
    return block.colors.sum(axis=0, dtype=np.int64) % block.family.r


def ell(block: Block) -> Array:
    """Two places add 1 if their values fall, and 2 if they rise to a colored letter."""
    (r, p, n, _), values, colors = block
    dtype = total_type(block)
    rises = [(values[:i] < values[i]).sum(axis=0, dtype=values.dtype) for i in range(n)]
    falls = np.full(block.shape[0], n * (n - 1) // 2, dtype)
    for count in rises:
        falls -= count
    if r == 1:
        return falls[:, None]
    for_colors = colors.sum(axis=0, dtype=dtype) if p == 1 else total_color(block) // p
    total = falls[:, None] + for_colors.astype(dtype)
    for count, color in zip(rises[1:], colors[1:], strict=True):
        total += count.astype(dtype)[:, None] * (color != 0).astype(dtype) * dtype(2)
    return total


def sorting_places(values: Array) -> Iterator[tuple[int, Array]]:
    """Sort from n down, and yield each value j with the index at which it was found."""
    values = values.copy()
    indices = np.arange(len(values), dtype=values.dtype)[:, None]
    for j in range(len(values), 0, -1):
        here = (values[:j] == j).view(np.int8)
        yield j, (here * indices[:j]).sum(axis=0, dtype=values.dtype)
        values[:j] += here * (values[j - 1] - j)


def sor(block: Block) -> Array:
    (r, p, n, _), values, _ = block
    dtype, (height, width) = total_type(block), block.shape
    plain, extra = np.zeros(height, dtype), np.zeros((height, width), dtype)
    colors = np.empty((n if r > 1 else 0, height, width), block.colors.dtype)
    colors[:] = block.colors[: len(colors)]
    rows = np.arange(height)
    for j, index in sorting_places(values):
        plain += j - 1 - index
        if r == 1:
            continue
        found = colors[index, rows]
        is_colored = (found != 0).view(np.int8)
        if p == 1:
            extra += is_colored * ((2 * index.astype(dtype) + r)[:, None] - found.astype(dtype))
        elif j > 1:
            extra += is_colored * (2 * index.astype(dtype))[:, None]
        # Where p > 1 the first place's color costs nothing until the end, so it is not kept.
        colors[index, rows] = _reduce(found + colors[j - 1], r)
    if p > 1:
        extra += (-total_color(block) % r // p).astype(dtype)
    extra += plain[:, None]
    return extra


def ell_prime(block: Block) -> Array:
    cycles = list(cycle_minima(block))
    total = np.full(block.shape, block.family.n, total_type(block))
    if block.family.p > 1 and cycles:
        cycles[0] = (*cycles[0][:2], total_color(block))
    for is_least, _, color in cycles:
        total -= is_least & (color == 0)
    return total


def _records(
    block: Block, order: Iterable[int], extreme: np.ufunc, as_places: bool
) -> Iterator[Candidate]:
    best = None
    for i in order:
        values = block.values[i]
        best = values if best is None else extreme(best, values)
        label = np.full((1, 1), i + 1) if as_places else values[:, None]
        yield (best == values)[:, None], label, block.colors[i]


def _record_kernel(step: int, extreme: np.ufunc, as_places: bool) -> Callable[[Block], Any]:
    return lambda block: _records(block, range(block.family.n)[::step], extreme, as_places)


def cycle_minima(block: Block) -> Iterator[Candidate]:
    (r, _, n, _), values, colors = block
    indices = np.arange(n, dtype=values.dtype)[:, None]
    # After k rounds, least is the minimum over 2^k steps along the cycle.
    least, ahead = np.broadcast_to(indices, values.shape), values - 1
    for _ in range(n.bit_length()):
        least = np.minimum(least, np.take_along_axis(least, ahead, axis=0))
        ahead = np.take_along_axis(ahead, ahead, axis=0)
    totals = np.zeros((n, *block.shape), colors.dtype)
    rows = np.arange(block.shape[0])
    for i in range(n if r > 1 else 0):
        totals[least[i], rows] = _reduce(totals[least[i], rows] + colors[i], r)
    for i in range(n):
        yield (least[i] == i)[:, None], np.full((1, 1), i + 1), totals[i]


def first_cycle_minima(block: Block) -> Iterator[Candidate]:
    (r, _, n, _), values, colors = block
    rows = np.arange(block.shape[0])
    value = np.ones(len(rows), values.dtype)
    least = np.full(len(rows), n + 1, values.dtype)
    color = np.zeros(block.shape, colors.dtype)
    while (least > 1).any():
        color = _reduce(color + block.colors_at(value - 1), r)
        value = values[value - 1, rows]
        yield (value < least)[:, None], value[:, None], color
        least = np.minimum(least, value)


KERNELS: dict[str, Callable[[Block], Any]] = {
    "ell": ell,
    "sor": sor,
    "ell_prime": ell_prime,
    "Cyc": cycle_minima,
    "Lmic": first_cycle_minima,
    "Rmil": _record_kernel(-1, np.minimum, as_places=False),
    "Rmip": _record_kernel(-1, np.minimum, as_places=True),
    "Lmal": _record_kernel(1, np.maximum, as_places=False),
    "Lmap": _record_kernel(1, np.maximum, as_places=True),
    "Lmil": _record_kernel(1, np.minimum, as_places=False),
}
