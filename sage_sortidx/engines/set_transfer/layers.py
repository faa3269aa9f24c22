"""
The counts after some places, and the way from one such layer to the next.

A set is a mask of bits, and the sets of one size come in increasing order. Adding a value keeps
that order: without 2, the sets 1, 3, 4 become 12, 23, 24. So as we run through the old sets, the
new counts for each last value come out in the order in which the next place will want them. They
wait in a queue, which needs no index, and whose memory is freed as it is read.

An array of counts is indexed by last color, set, digit, total color, and then by the axes.
"""

from abc import ABC, abstractmethod
from collections import deque
from math import comb, prod
from typing import Any, NamedTuple

import numpy as np

from ...runtime.progress import Advance
from ...windows.blocks import FLOAT_BITS, SHORT_FLOAT_BITS, Array, integer_type, matrix_product
from ...windows.family import Family
from .axes import FORBIDDEN, Place

#: About so many counts are worked on at a time.
CHUNK = 2**20


class LayerLayout(NamedTuple):
    """How the counts of one layer are held."""

    family: Family
    #: The size of its sets.
    size: int
    #: How many values and colors of the last letter it tells apart.
    values: int
    colors: int
    box: tuple[int, ...]
    #: No count has more bits.
    bits: int

    @property
    def digit_bits(self) -> int:
        """A step adds up to (nr)^2 digits, and their sum must fit in a float."""
        return FLOAT_BITS - ((self.family.n * self.family.r) ** 2).bit_length()

    @property
    def digits(self) -> int:
        return 1 + max(-((FLOAT_BITS - self.bits) // self.digit_bits), 0)

    @property
    def floats(self) -> np.dtype[Any]:
        """The type in which these counts are computed."""
        return np.dtype(np.float32 if self.bits <= SHORT_FLOAT_BITS else np.float64)

    @property
    def dtype(self) -> np.dtype[Any]:
        """The type in which they are kept."""
        return np.dtype(np.uint32) if SHORT_FLOAT_BITS < self.bits <= 32 else self.floats

    @property
    def cells(self) -> tuple[int, ...]:
        """The shape of the counts of one state."""
        return self.digits, self.family.p, *self.box

    @property
    def states(self) -> int:
        return comb(self.family.n, self.size) * min(self.values, max(self.size, 1)) * self.colors

    @property
    def bytes(self) -> int:
        return self.states * prod(self.cells) * self.dtype.itemsize


def larger_sets(sets: Array, size: int, n: int) -> Array:
    """
    Given all the sets of some size in order, return those with one more value.

    Those whose highest bit is m come from the sets that lie below m, which are the first ones.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_sortidx.engines.set_transfer.layers import larger_sets
        sage: [bin(mask) for mask in larger_sets(np.array([1r, 2r, 4r]), 1r, 3r).tolist()]
        ['0b11', '0b101', '0b110']
    """
    return np.concatenate([sets[: comb(m, size)] | 1 << m for m in range(size, n)])


def _holding(sets: Array, value: int, holds: bool = True) -> Array:
    """Return the indices of the sets that hold a value, or of those that do not."""
    return np.flatnonzero(sets & 1 << value == holds << value)


class Layer(ABC):
    """It is written once and read once, both in the order of the sets."""

    def __init__(self, layout: LayerLayout, sets: Array) -> None:
        self.layout, self.sets = layout, sets

    @abstractmethod
    def write(self, value: int, old_sets: Array, counts: Array) -> None:
        """Take the counts for adding a value to each of a stretch of the sets without it."""

    def last_values(self, chunk: slice) -> list[int]:
        """Return the last values that some sets have; or just 0, if they are not told apart."""
        return [0]

    @abstractmethod
    def read(self, chunk: slice, target: Array) -> None:
        """Put the counts of the next sets into an array of zeros, by those last values."""


class BySet(Layer):
    """Where the last value is not read, the counts for all of them are added up."""

    def __init__(self, layout: LayerLayout, sets: Array) -> None:
        super().__init__(layout, sets)
        self.counts = np.zeros((layout.colors, len(sets), *layout.cells), layout.dtype)

    def write(self, value: int, old_sets: Array, counts: Array) -> None:
        first, last = np.searchsorted(self.sets, old_sets[[0, -1]] | 1 << value)
        self.counts[:, first + _holding(self.sets[first : last + 1], value)] += counts

    def read(self, chunk: slice, target: Array) -> None:
        target[0] = self.counts[:, chunk]


class ByLastValue(Layer):
    def __init__(self, layout: LayerLayout, sets: Array) -> None:
        super().__init__(layout, sets)
        self._queues = [deque[Array]() for _ in range(layout.values)]

    def write(self, value: int, old_sets: Array, counts: Array) -> None:
        self._queues[value].append(counts)

    def last_values(self, chunk: slice) -> list[int]:
        held = int(np.bitwise_or.reduce(self.sets[chunk]))
        return [value for value in range(self.layout.values) if held >> value & 1]

    def read(self, chunk: slice, target: Array) -> None:
        for value, by_color in zip(self.last_values(chunk), target, strict=True):
            queue, rows = self._queues[value], _holding(self.sets[chunk], value)
            while queue and len(rows):  # a value that may not stand here has no counts
                counts = queue.popleft()
                if counts.shape[1] > len(rows):
                    queue.appendleft(counts[:, len(rows) :])
                by_color[:, rows[: counts.shape[1]]] = counts[:, : len(rows)]
                rows = rows[counts.shape[1] :]


def first_layer(layout: LayerLayout) -> Layer:
    """Return the layer of the empty prefix."""
    layer = BySet(layout, np.zeros(1, integer_type(2**layout.family.n - 1)))
    layer.counts.flat[0] = 1
    return layer


def _corner(counts: Array, shape: tuple[int, ...]) -> Array:
    """Return a view in which the last axes are cut to these lengths."""
    return counts[tuple(map(slice, counts.shape[: counts.ndim - len(shape)] + shape))]


def _carry(counts: Array, digit_bits: int) -> None:
    """Leave so many bits in each digit, the lowest first. The digits are on the fourth axis."""
    for digit in range(counts.shape[3] - 1):
        high = np.floor(counts[:, :, :, digit] / 2**digit_bits)
        counts[:, :, :, digit] -= high * 2**digit_bits
        counts[:, :, :, digit + 1] += high


class _Extension:
    """
    The work of one place on some sets at a time.

    The boxes of these sets lie end to end in one row, after a margin of zeros. To shift them all
    is then to read the row from an earlier start. Sets that are close in order agree in their high
    bits, so X and M leave out the values that none of them holds, or that all of them hold.

    EXAMPLES:

    Take two sets with the boxes ``5 7`` and ``1 3``, at a place that adds at most 1. Each box is
    widened by that much, and the margin is as long::

        row             0 | 5 7 0 | 1 3 0
        read from 1         5 7 0   1 3 0      for a letter that adds 0
        read from 0         0 5 7   0 1 3      for a letter that adds 1

    A place does three such steps. ``_old_rows`` lays out a row for each last letter. ``rows`` adds
    them up for each new letter, each shifted by what the two neighbors add. ``with_value`` shifts
    that sum by what the new letter adds by itself, and keeps the sets that lack its value.
    """

    def __init__(self, old: Layer, step: Place, layout: LayerLayout) -> None:
        self._old, self._step, self._layout = old, step, layout
        self._cells = layout.digits, layout.family.p, *step.wide_box
        self._letter_margin = max(int(step.of_letter.max()), 0)
        self._neighbor_margin = max(step.neighbor_shifts, default=0)
        by_new_letter = step.of_neighbors.transpose(2, 3, 0, 1)
        self._matrices = [(by_new_letter == k).astype(layout.floats) for k in step.neighbor_shifts]
        height = max(prod(by_new_letter.shape[:2]), prod(step.last_letters))
        self.sets_at_a_time = min(max(CHUNK // prod(self._cells) // height, 1), len(old.sets))
        # New arrays for each chunk would cost more than the products do.
        # The three hold the old rows, the sum of the products, and one product.
        self._margin = self._letter_margin + self._neighbor_margin
        length = self._margin + self.sets_at_a_time * prod(self._cells)
        self._buffers = np.empty((3, height, length), layout.floats)

    def _old_rows(self, chunk: slice, last_values: list[int]) -> Array:
        """Return X: the old counts in wide boxes, with a row for each last letter."""
        lasts, count = (len(last_values), self._old.layout.colors), len(self._old.sets[chunk])
        rows = self._buffers[0, : prod(lasts), : self._margin + count * prod(self._cells)]
        rows[...] = 0
        boxes = rows[:, self._margin :].reshape(*lasts, count, *self._cells)
        self._old.read(chunk, _corner(boxes, self._old.layout.cells))
        _carry(boxes, self._layout.digit_bits)
        return rows

    def rows(self, chunk: slice, values: list[int]) -> Array:
        """Return the sum of the products MX, with a row for each of some new values and color."""
        last_values, start = self._old.last_values(chunk), self._neighbor_margin
        old = self._old_rows(chunk, last_values)
        length, (read_values, read_colors) = old.shape[1] - start, self._step.of_neighbors.shape[2:]
        new_values = values if read_values > 1 else [0]
        total, product = self._buffers[1:, : len(new_values) * read_colors, :length]
        for k, shift in enumerate(self._step.neighbor_shifts):
            matrix = self._matrices[k][new_values][:, :, last_values].reshape(len(total), len(old))
            shifted = old[:, start - shift : start - shift + length]
            if k == 0:
                matrix_product(matrix, shifted, total)
            else:
                total += matrix_product(matrix, shifted, product)
        total = total.reshape(len(new_values), read_colors, length)
        return np.broadcast_to(total, (len(values), self._layout.family.r, length))

    def _with_letter(self, row: Array, value: int, color: int, indices: Array) -> Array:
        """Return some boxes of a row, after the shift and the color of the new letter."""
        shift, layout = self._step.of_letter[value, color], self._layout
        if shift == FORBIDDEN:
            return np.zeros((len(indices), *layout.cells), row.dtype)
        shifted = row[self._letter_margin - shift : len(row) - shift]
        boxes = shifted.reshape(-1, *self._cells).take(indices, axis=0)
        boxes = _corner(boxes, layout.box)
        return np.roll(boxes, color, axis=2) if color % layout.family.p else boxes

    def with_value(self, rows: Array, value: int, indices: Array) -> Array:
        """Return the new counts for adding a value to some of the sets, given its rows."""
        by_color = [self._with_letter(row, value, c, indices) for c, row in enumerate(rows)]
        if self._layout.colors == 1:
            return np.ascontiguousarray(sum(by_color[1:], by_color[0])[None], self._layout.dtype)
        return np.array(by_color, self._layout.dtype)


def next_layer(old: Layer, step: Place, layout: LayerLayout, advance: Advance) -> Layer:
    """Return the layer with one more letter. ``advance`` hears how many counts are done."""
    sets = larger_sets(old.sets, old.layout.size, layout.family.n)
    new = (BySet if layout.values == 1 else ByLastValue)(layout, sets)
    if not step.neighbor_shifts:  # no letter may follow any other
        return new
    allowed = np.flatnonzero((step.of_letter != FORBIDDEN).any(axis=1)).tolist()
    extension = _Extension(old, step, layout)
    for first in range(0, len(old.sets), extension.sets_at_a_time):
        some = old.sets[chunk := slice(first, first + extension.sets_at_a_time)]
        always_held = int(np.bitwise_and.reduce(some))
        values = [value for value in allowed if not always_held >> value & 1]
        for value, rows in zip(values, extension.rows(chunk, values), strict=True):
            indices = _holding(some, value, False)
            new.write(value, some[indices], extension.with_value(rows, value, indices))
        advance(len(some) * prod(layout.box))
    return new


def whole_counts(last: Layer) -> Array:
    """Return the box of the last layer in Python's integers, for the total color 0."""
    layout = last.layout
    counts = np.zeros((1, 1, 1, *layout.cells))
    last.read(slice(1), counts)
    digits = counts[0, 0, 0, :, 0, ...].astype(np.int64).astype(object)
    shifted = (digit * 2 ** (k * layout.digit_bits) for k, digit in enumerate(digits))
    return np.array(sum(shifted), object)
