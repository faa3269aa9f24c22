"""A board's windows as NumPy arrays: some base permutations, crossed with some colorings."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from ...words.board import Board, to_digits
from ...words.family import Family, Word, as_words

Array = np.ndarray[Any, np.dtype[Any]]

#: Letters in a block. Its working arrays then stay in the processor's cache.
BLOCK_LETTERS = 2**21


def integer_type(top: int) -> Any:
    """Return the narrowest type that holds every integer from ``-top`` to ``top``."""
    for bits, dtype in (7, np.int8), (15, np.int16), (31, np.int32), (63, np.int64):
        if top < 1 << bits:
            return dtype
    return object


def fits_numpy(family: Family) -> bool:
    return (family.n + 2) ** 2 * (family.r + 2) < 2**61


class Block(NamedTuple):
    """
    A grid of windows, with a row for each base permutation and a column for each coloring.

    ``values`` is indexed by place and row, and ``colors`` by place, row and column. Where all rows
    have the same colorings, ``colors`` holds one row, which broadcasts.
    """

    family: Family
    values: Array
    colors: Array

    @staticmethod
    def of_windows(family: Family, windows: Sequence[Word]) -> "Block":
        def table(rows: list[Any], top: int) -> Array:
            return np.array(rows, integer_type(top)).reshape(len(rows), family.n).T.copy()

        values = table([window.values for window in windows], family.n + 1)
        colors = table([window.colors for window in windows], 2 * family.r)
        return Block(family, values, colors[:, :, None])

    @property
    def shape(self) -> tuple[int, int]:
        return self.values.shape[1], self.colors.shape[2]

    @property
    def size(self) -> int:
        return self.values.shape[1] * self.colors.shape[2]

    def colors_at(self, indices: Array) -> Array:
        """Return the colors at a place that depends on the row."""
        return self.colors[indices, np.arange(self.shape[0]) % self.colors.shape[1]]

    def kept(self, mask: Any = True) -> "Block":
        """Return the windows where ``mask`` holds, in order, as a single column."""
        rows, columns = np.nonzero(np.broadcast_to(mask, self.shape))
        n, height, width = self.colors.shape
        cells = columns if height == 1 else rows * width + columns
        colors = self.colors.reshape(n, height * width).take(cells, axis=1)
        return Block(self.family, self.values.take(rows, axis=1), colors[:, :, None])

    def windows(self) -> Iterator[Word]:
        """Yield the windows row by row, with tuples for values and colors."""
        block = self if self.colors.shape[1] == 1 or self.shape[1] == 1 else self.kept()
        n, height, width = block.colors.shape
        values = map(tuple, block.values.T.tolist())
        colors = map(tuple, block.colors.reshape(n, height * width).T.tolist())
        pairs = product(values, colors) if height == 1 else zip(values, colors, strict=True)
        return as_words(pairs)

    def spread(self, per_window: Any) -> Array:
        """Return what broadcasts to the grid as one entry for each window."""
        return np.broadcast_to(per_window, self.shape).ravel()


def digit_arrays(radices: Sequence[int], ranks: range, top: int) -> Array:
    """Return the digits of consecutive ranks, by adding offsets to the digits of the first."""
    first = to_digits(ranks.start, radices)
    digits = np.empty((len(radices), len(ranks)), integer_type(top))
    carry = np.arange(len(ranks), dtype=integer_type(len(ranks) + top))
    for i in reversed(range(len(radices))):
        total = carry + first[i]
        carry = total // radices[i]
        digits[i] = total - carry * radices[i]
    return digits


def _permutations(digits: Array) -> Array:
    values = digits.astype(integer_type(len(digits) + 1)) + 1
    for i in reversed(range(len(values) - 1)):
        values[i + 1 :] += values[i + 1 :] >= values[i]
    return values


def _colorings(family: Family, digits: Array) -> Array:
    r, p, n, _ = family
    # Wide enough for the sum of two colors.
    colors = digits.astype(integer_type(2 * r))
    if p > 1 and n:
        others = colors[:-1].sum(axis=0, dtype=np.result_type(colors, np.int64))
        colors[-1] = colors[-1] * p + -others % p
    return colors


def consecutive(board: Board, ranks: range) -> Block:
    """Return the windows with these ranks, as a single column."""
    r, p, n, _ = family = board.family
    digits = digit_arrays(board.radices, ranks, max(r, n))
    for_values, for_colors = (digits[:n], digits[n:])[:: 1 if p == 1 else -1]
    return Block(family, _permutations(for_values), _colorings(family, for_colors)[:, :, None])


@dataclass(frozen=True)
class Tiling:
    """A board cut into numbered blocks of at most ``block_size`` elements."""

    board: Board
    block_size: int

    @property
    def _width(self) -> int:
        return min(self.block_size, self.board.coloring_count)

    @property
    def _height(self) -> int:
        return self.block_size // self._width

    @property
    def _rows(self) -> int:
        return -(-self.board.permutation_count // self._height)

    @property
    def count(self) -> int:
        return self._rows * -(-self.board.coloring_count // self._width)

    def blocks(self, numbers: range) -> Iterator[Block]:
        board, height, width = self.board, self._height, self._width
        family = board.family
        colorings: dict[int, Array] = {}
        for number in numbers:
            column, row = divmod(number, self._rows)
            if column not in colorings:
                ranks = range(board.coloring_count)[column * width : (column + 1) * width]
                digits = digit_arrays(board.color_radices, ranks, family.r)
                colorings = {column: _colorings(family, digits)}
            ranks = range(board.permutation_count)[row * height : (row + 1) * height]
            digits = digit_arrays(board.value_radices, ranks, family.n)
            yield Block(family, _permutations(digits), colorings[column][:, None])


def default_block_size(family: Family) -> int:
    return max(1, BLOCK_LETTERS // max(family.n, 8))


def window_arrays(board: Board, block_size: int) -> Iterator[tuple[Array, Array]]:
    """Yield values and colors with a row for each element, in 64 bits so that users' sums fit."""
    tiling = Tiling(board, block_size)
    for block in tiling.blocks(range(tiling.count)):
        height, width = block.shape
        yield (
            np.repeat(block.values.T.astype(np.int64), width, axis=0),
            np.tile(block.colors[:, 0].T.astype(np.int64), (height, 1)),
        )
