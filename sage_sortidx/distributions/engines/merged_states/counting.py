"""
Carry the counts from one place to the next.

Each state has a box of counts, with an axis for each statistic. The boxes lie in one flat array,
with zeros between them. So to shift a box is to read it from an earlier start, and a state's new
box is a sum of such windows. A count is a list of 32-bit digits, each in an array of its own.
"""

from collections.abc import Callable
from math import log2, prod

import numpy as np
from numpy.lib.stride_tricks import as_strided, sliding_window_view

from ...arrays.blocks import Array
from .states import Level

#: So many counts are gathered at a time, to stay in the processor's cache.
CHUNK = 2**17


def digit_count(level: Level) -> int:
    return int(log2(level.largest * 1.001 + 1) // 32) + 1


def bytes_needed(before: tuple[int, ...], level: Level) -> int:
    """Return the memory for one step, given the number of states before it and their shape."""
    row = prod(map(max, before[1:], level.shape))
    boxes = prod(before) + (len(level.starts) - 1) * row
    return 4 * (digit_count(level) * boxes + 2 * (before[0] + 1) * row)


def advanced(digits: list[Array], level: Level, advance: Callable[[int], object]) -> list[Array]:
    """Return the digits of the counts at the next place, each by state and then by axis."""
    count, *old_shape = digits[0].shape
    shape = list(map(max, old_shape, level.shape))
    strides = [prod(shape[axis + 1 :]) for axis in range(len(shape))]
    row, degrees = prod(shape), np.diff(level.starts)
    shifts = np.array(strides, np.intp) @ level.shifts
    extent = sum((size - 1) * stride for size, stride in zip(old_shape, strides, strict=True)) + 1
    gap = max(int(shifts.max()), row - extent)
    # The last start, past every box, stands in for the edges that a state has fewer than others.
    starts = np.append(
        gap + level.sources * np.intp(extent + gap) - shifts, gap + count * (extent + gap)
    )
    flat = np.zeros(starts[-1] + row, np.uint32)
    steps = [4 * stride for stride in (extent + gap, *strides)]
    boxes, windows = as_strided(flat[gap:], digits[0].shape, steps), sliding_window_view(flat, row)
    results = [np.zeros((len(degrees), row), np.uint32) for _ in range(digit_count(level))]
    height = max(CHUNK // (row * int(degrees.max())), 1)
    breadth = max(CHUNK // row, 1)
    dtype = np.uint32 if len(results) == 1 else np.uint64
    for position, digit in enumerate(digits[: len(results)]):
        boxes[...] = digit
        for first in range(0, len(degrees), height):
            some = slice(first, first + height)
            ranks = np.arange(degrees[some].max())[:, None]
            chosen = starts[np.where(ranks < degrees[some], level.starts[:-1][some] + ranks, -1)]
            total = windows[chosen[:breadth]].sum(axis=0, dtype=dtype)
            for more in range(breadth, len(chosen), breadth):
                total += windows[chosen[more : more + breadth]].sum(axis=0, dtype=dtype)
            for result in results[position:-1]:
                total += result[some]
                result[some] = total
                total >>= np.uint64(32)
            results[-1][some] += total.astype(np.uint32, copy=False)
            if not position:
                advance(len(total) * row)
    box = (slice(None), *map(slice, level.shape))
    return [result.reshape(len(degrees), *shape)[box] for result in results]
