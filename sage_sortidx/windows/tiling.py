"""Cut a board into blocks."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from math import prod
from typing import NamedTuple

import numpy as np

from .blocks import Array, Block, from_unused_ranks, integer_type
from .board import Board, to_digits
from .family import Family

#: Letters in a block. Its working arrays then stay in the processor's cache.
BLOCK_LETTERS = 2**21
#: With fewer orders of the last places than this, NumPy's inner loops would be short.
LEAST_TAILS = 100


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


class _Tails(NamedTuple):
    """Every relative order of the last places. The arrays are shared, so never write to them."""

    digits: Array
    patterns: Array
    #: For each place of the first order, where its value stands in each order.
    moves: Array


@lru_cache(maxsize=4)
def _tails(radices: tuple[int, ...], n: int) -> _Tails:
    cut, count = n - len(radices), prod(radices)
    digits = digit_arrays(radices, range(count), n + 1)
    patterns = from_unused_ranks(digits, n)
    moves = np.repeat(np.arange(n, dtype=patterns.dtype)[:, None], count, axis=1)
    moves[cut:] = cut + np.argsort(patterns, axis=0)
    return _Tails(digits, patterns, moves)


class _Tile(Block):
    """Some heads, each followed by every tail. It reads off what other blocks have to count."""

    head_digits: Array
    tails: _Tails

    def smaller_after(self) -> Array:
        # A digit is a rank among the values still unused, which are those that follow.
        return _joined(self.head_digits, self.tails.digits).reshape(self.values.shape)

    def known_indices(self) -> Array | None:
        moves = self.tails.moves
        if moves.shape[1] < LEAST_TAILS:
            return None
        return moves[np.argsort(self.values[:, :: moves.shape[1]], axis=0)].reshape(
            self.values.shape
        )


def _joined(heads: Array, tails: Array) -> Array:
    """Return each column of ``heads`` above each column of ``tails``."""
    table = np.empty((len(heads) + len(tails), heads.shape[1], tails.shape[1]), tails.dtype)
    table[: len(heads)], table[len(heads) :] = heads[:, :, None], tails[:, None]
    return table


def _tile(board: Board, cut: int, heads: range, colors: Array) -> Block:
    """Return the windows with these colors, whose first places have the ranks ``heads``."""
    n, radices = board.family.n, board.value_radices
    digits, tails = digit_arrays(radices[:cut], heads, n + 1), _tails(tuple(radices[cut:]), n)
    values = _joined(from_unused_ranks(digits, n), tails.patterns)
    for digit in digits[::-1] if cut < n else ():
        values[cut:] += (values[cut:] > digit[:, None]).view(np.int8)
    tile = _Tile(board.family, values.reshape(n, len(heads) * values.shape[2]), colors[:, None])
    tile.head_digits, tile.tails = digits, tails
    return tile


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
    first, second = digits[:n], digits[n:]
    for_values, for_colors = (first, second) if p == 1 else (second, first)
    return Block(
        family, from_unused_ranks(for_values, n), _colorings(family, for_colors)[:, :, None]
    )


@dataclass(frozen=True)
class Tiling:
    """A board cut into numbered blocks of at most ``block_size`` elements."""

    board: Board
    block_size: int

    @property
    def _width(self) -> int:
        return min(self.block_size, self.board.coloring_count)

    @cached_property
    def _tail(self) -> tuple[int, int]:
        """Return the first of the last places that a block runs through whole, and their count."""
        cut, count, radices = self.board.family.n, 1, self.board.value_radices
        while cut and count * radices[cut - 1] * self._width <= self.block_size:
            cut, count = cut - 1, count * radices[cut - 1]
        return (cut, count) if count >= LEAST_TAILS or not cut else (len(radices), 1)

    @property
    def _heads(self) -> range:
        return range(self.board.permutation_count // self._tail[1])

    @property
    def _height(self) -> int:
        """The number of heads in a block."""
        return self.block_size // self._width // self._tail[1]

    @property
    def _rows(self) -> int:
        return -(-self._heads.stop // self._height)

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
            heads = self._heads[row * height : (row + 1) * height]
            yield _tile(board, self._tail[0], heads, colorings[column])


def default_block_size(family: Family) -> int:
    return max(1, BLOCK_LETTERS // max(family.n, 8))


def fastest_block_size(family: Family) -> int:
    """With no colors, nearly all the work is on arrays of the whole block, so it is smaller."""
    return max(1, 2 * default_block_size(family) // (4 if family.r == 1 else 1))


def window_arrays(board: Board, block_size: int) -> Iterator[tuple[Array, Array]]:
    """Yield values and colors with a row for each element, in 64 bits so that users' sums fit."""
    if board.is_empty:
        return
    tiling = Tiling(board, block_size)
    for block in tiling.blocks(range(tiling.count)):
        height, width = block.shape
        yield (
            np.repeat(block.values.T.astype(np.int64), width, axis=0),
            np.tile(block.colors[:, 0].T.astype(np.int64), (height, 1)),
        )
