"""Patterns in a block of windows."""

from collections import defaultdict
from collections.abc import Iterator
from math import comb, factorial

import numpy as np

from ..statistics.reading_terms import Operand
from ..windows.blocks import Array, Block, integer_type
from ..windows.family import Word
from ..windows.maps import places
from . import containment
from .shading import UNSHADED, Shading

#: Some places, and the windows in which a pattern stands there.
Match = tuple[list[int], Array]


def _has_empty_boxes(pattern: Word, shaded: Shading, values: Array, chosen: list[int]) -> Array:
    """Return where no letter lies in the boxes, if the pattern stands at these places."""
    n, by_value = len(values), [values[chosen[place - 1]] for place in places(pattern.values)]
    heights, ends = [0, *by_value, n + 1], [-1, *chosen, n]
    is_empty = np.ones(values.shape[1], bool)
    for left, right, low, top in shaded.rectangles():
        if len(between := values[ends[left] + 1 : ends[right + 1]]):
            is_empty &= ~((heights[low] < between) & (between < heights[top + 1])).any(axis=0)
    return is_empty


def _matches(pattern: Word, block: Block, shaded: Shading = UNSHADED) -> Iterator[Match]:
    """Yield each set of places at which the pattern may stand, with where it does."""
    (_, values, colors), k = block, len(pattern.values)
    n, bounds = len(values), containment.neighbors_before(pattern)
    adjacent = shaded.columns
    has_color = (
        {c: colors == c for c in set(pattern.colors)} if colors.any() or any(pattern.colors) else {}
    )

    def extend(chosen: list[int], in_order: Array, in_color: Operand) -> Iterator[Match]:
        if (t := len(chosen)) == k:
            if shaded:
                in_order = in_order & _has_empty_boxes(pattern, shaded, values, chosen)
            yield chosen, in_order[:, None] & in_color if has_color else in_order[:, None]
            return
        low, high = bounds[t]
        later = range(chosen[-1] + 1 if chosen else 0, n - k + t + 1)
        for i in later[:1] if t in adjacent else later:
            fits = in_order if low is None else in_order & (values[chosen[low]] < values[i])
            fits = fits if high is None else fits & (values[i] < values[chosen[high]])
            if t == k - 1 or fits.any():
                colored = has_color and has_color[pattern.colors[t]][i]
                yield from extend(
                    [*chosen, i], fits, in_color & colored if t and has_color else colored
                )

    return extend([], np.ones(block.shape[0], bool), None)


def _is_quicker_one_by_one(pattern: Word, block: Block, shaded: Shading = UNSHADED) -> bool:
    """NumPy tries every set of places, and Python only those whose start fits."""
    n, k = len(block.values), len(pattern.values)
    if k > n:  # there is no set of places to try
        return False
    if not 0 < k <= 100:
        return True
    tied = len(shaded.columns - {k})
    in_python = block.size * (n + comb(n - tied, max(k - 1 - tied, 0)) // factorial(k - 1))
    return in_python < comb(n - tied, k - tied) * (5 + block.size // 4000)


def occurrence_counts(pattern: Word, block: Block, shaded: Shading) -> Array:
    if _is_quicker_one_by_one(pattern, block, shaded):
        counts = [
            containment.occurrence_count(pattern, window, shaded) for window in block.windows()
        ]
        return np.array(counts, np.int64).reshape(block.shape)
    total = np.zeros((1, 1), integer_type(comb(len(block.values), len(pattern.values))))
    for _, found in _matches(pattern, block, shaded):
        total = total + found.view(np.int8)
    return total


def extended_counts(bars: containment.Bars, block: Block) -> Array:
    """Return how many occurrences of the unbarred letters extend to the whole pattern."""
    if _is_quicker_one_by_one(bars.whole, block):
        found = (containment.occurrence_places(bars.whole, window) for window in block.windows())
        return np.array([len(set(map(bars.unbarred, some))) for some in found]).reshape(block.shape)
    is_extended: dict[tuple[int, ...], Operand] = defaultdict(bool)
    for chosen, stands_there in _matches(bars.whole, block):
        is_extended[bars.unbarred(chosen)] |= stands_there
    return sum(is_extended.values(), np.zeros((1, 1), np.int64))


def avoiding(pattern: Word, block: Block) -> Array:
    """Return which windows of a single column avoid the pattern."""
    if _is_quicker_one_by_one(pattern, block):
        return np.array([not containment.contains(w, pattern) for w in block.windows()], bool)
    is_found = np.zeros(block.shape, bool)
    for _, found in _matches(pattern, block):
        is_found |= found
    return ~is_found[:, 0]


def doubled(block: Block) -> Block:
    """Return w(-n), ..., w(-1), w(1), ..., w(n) as a plain permutation, for a single column."""
    n = len(block.values)
    values = block.values.astype(integer_type(2 * n + 1))
    right = np.where(block.colors[:, :, 0] != 0, n + 1 - values, n + values)
    both = np.concatenate([2 * n + 1 - right[::-1], right])
    return Block.of_arrays(block.family._replace(r=1, p=1, n=2 * n), both, np.zeros_like(both))
