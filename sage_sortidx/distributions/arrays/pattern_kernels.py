"""Patterns in a block of windows."""

from collections.abc import Iterator
from math import comb, factorial
from typing import Any

import numpy as np

from ...words import patterns
from ...words.family import Word
from .blocks import Array, Block, integer_type


def _matches(pattern: Word, block: Block) -> Iterator[Array]:
    """Yield where the pattern stands, for each set of places at which it may."""
    (_, values, colors), k = block, len(pattern.values)
    n, bounds = len(values), patterns.neighbors_before(pattern)
    has_color = (
        {c: colors == c for c in set(pattern.colors)} if colors.any() or any(pattern.colors) else {}
    )

    def extend(chosen: list[int], in_order: Any, in_color: Any) -> Iterator[Array]:
        if (t := len(chosen)) == k:
            yield in_order[:, None] & in_color if has_color else in_order[:, None]
            return
        low, high = bounds[t]
        for i in range(chosen[-1] + 1 if chosen else 0, n - k + t + 1):
            fits = in_order if low is None else in_order & (values[chosen[low]] < values[i])
            fits = fits if high is None else fits & (values[i] < values[chosen[high]])
            if t == k - 1 or fits.any():
                colored = has_color and has_color[pattern.colors[t]][i]
                yield from extend(
                    [*chosen, i], fits, in_color & colored if t and has_color else colored
                )

    return extend([], np.ones(block.shape[0], bool), None)


def _is_quicker_one_by_one(pattern: Word, block: Block) -> bool:
    """NumPy tries every set of places, and Python only those whose start fits."""
    n, k = len(block.values), len(pattern.values)
    if not 0 < k <= min(n, 100):
        return True
    return block.size * (n + comb(n, k - 1) // factorial(k - 1)) < comb(n, k) * (
        5 + block.size // 4000
    )


def occurrence_counts(pattern: Word, block: Block) -> Array:
    if _is_quicker_one_by_one(pattern, block):
        counts = [patterns.occurrence_count(pattern, window) for window in block.windows()]
        return np.array(counts, np.int64).reshape(block.shape)
    total = np.zeros((1, 1), integer_type(comb(len(block.values), len(pattern.values))))
    for found in _matches(pattern, block):
        total = total + found.view(np.int8)
    return total


def avoiding(pattern: Word, block: Block) -> Array:
    """Return which windows of a single column avoid the pattern."""
    if _is_quicker_one_by_one(pattern, block):
        return np.array([not patterns.contains(w, pattern) for w in block.windows()], bool)
    is_found = np.zeros(block.shape, bool)
    for found in _matches(pattern, block):
        is_found |= found
    return ~is_found[:, 0]


def doubled(block: Block) -> Block:
    """Return w(-n), ..., w(-1), w(1), ..., w(n) as a plain permutation, for a single column."""
    n = len(block.values)
    values = block.values.astype(integer_type(2 * n + 1))
    right = np.where(block.colors[:, :, 0] != 0, n + 1 - values, n + values)
    both = np.concatenate([2 * n + 1 - right[::-1], right])
    return Block.of_arrays(block.family._replace(r=1, p=1, n=2 * n), both, np.zeros_like(both))
