"""
The word length of every element of a group, in a table with a byte for each.

ALGORITHM:

Search breadth first from the identity, and only as far as the questions need. An element's index
is its coloring, taken by values and read as a number, and then the rank of its base permutation.

The table is cut into *rows* of m! elements, which differ only in the order of their last m letters.
Multiply on the left, so that a generator g renames and recolors the values. Then g takes a whole
row to another row. If it takes the first element of the row to the order σ, it takes the order τ to
σ∘τ. So only that first element is multiplied out, and the others are looked up in the
multiplication table of S_m. Each element costs a few nanoseconds for each generator.

EXAMPLES:

In S_3, let the generators reverse the first two letters, or all three. The elements come as 123,
132, 213, 231, 312 and 321. The second takes three steps, by way of 213 and 231::

    sage: from sage_sortidx.statistics.own.tables.word_lengths import *
    sage: flips = [Word((2r, 1r, 3r), (0r,) * 3), Word((3r, 2r, 1r), (0r,) * 3)]
    sage: LengthTable(Family(1r, 1r, 3r), flips).at(np.arange(6r)).tolist()
    [0, 3, 1, 2, 2, 1]
"""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import permutations
from math import factorial
from threading import Lock
from typing import NamedTuple

import numpy as np

from ....runtime.limits import WORD_LENGTH_ELEMENTS, Refusal, describe_size, log, rounded
from ....runtime.progress import Advance, progress
from ....windows.blocks import Array, Block, from_unused_ranks
from ....windows.board import Board
from ....windows.family import Family, Word
from ....windows.ranks import smaller_before

#: In place of the length of an element that is no product of the generators.
UNREACHED = -1
#: The greatest m. Its multiplication table stays in the processor's cache.
LONGEST_TAIL = 6
#: So many entries are searched at a time.
CHUNK = 2**19
#: An entry is 1 more than the length, or 0 if that is not known. Past 255 it takes two bytes.
LONGEST_WORD = 2**16 - 2


def check_size(family: Family) -> None:
    board = Board.whole(family)
    if board.log_size > 15 or board.size > WORD_LENGTH_ELEMENTS:
        raise Refusal(
            f"word lengths are found by a search, with a byte for each element; {family} has "
            f"{describe_size(board)}, over the limit of {rounded(log(WORD_LENGTH_ELEMENTS))}"
        )


def _ranks(block: Block) -> Array:
    """Return the lexicographic rank of each base permutation."""
    ranks = np.zeros(block.shape[0], np.int32)
    for place, digits in enumerate(block.smaller_after()):
        ranks *= block.family.n - place
        ranks += digits
    return ranks


def indices(family: Family, block: Block) -> Array:
    """Return the index of each window. The color of the value n counts in steps of p."""
    r, p, n, _ = family
    found = _ranks(block)[:, None]
    if r == 1:
        return found
    weights = np.array([0, *(r**k for k in range(n))], np.int64)
    coloring = np.zeros(block.shape, np.int64)
    for values, colors in zip(block.values[:, :, None], block.colors, strict=True):
        digits = np.where(values == n, colors // p, colors) if p > 1 else colors
        coloring += weights[values] * digits
    return coloring * factorial(n) + found


def index(family: Family, window: Word) -> int:
    """Return the same for one window."""
    (r, p, n, _), rank, coloring = family, 0, 0
    for place, (value, color, smaller) in enumerate(
        zip(*window, smaller_before(window.values), strict=True)
    ):
        rank = rank * (n - place) + value - 1 - smaller
        coloring += (color // p if value == n else color) * r ** (value - 1)
    return coloring * factorial(n) + rank


def _windows(family: Family, numbers: Array) -> tuple[Array, Array]:
    """Return the values and the colors of the windows with these indices, by place."""
    r, p, n, _ = family
    digits = np.array(np.unravel_index(numbers, [r // p, *[r] * (n - 1), *range(n, 0, -1)]))
    values, by_value = from_unused_ranks(digits[n:], n), digits[:n][::-1]
    by_value[-1] = p * by_value[-1] + -by_value[:-1].sum(axis=0) % p
    return values, np.take_along_axis(by_value, values - 1, axis=0)


@cache
def _multiplication_table(m: int) -> Array:
    """Return the rank of σ∘τ, at m! times the rank of σ plus that of τ."""
    orders = np.array(list(permutations(range(m))), np.int8)
    products = orders[:, orders].reshape(-1, m).T.copy()
    return _ranks(Block(Family(1, 1, m), products, np.zeros((m, 1, 1)))).astype(np.int16)


class _Frontier(NamedTuple):
    """The elements of this length are all known, and lie in these rows."""

    length: int
    rows: Array


class LengthTable:
    """It may be shared by threads, and a search that was interrupted is taken up again."""

    def __init__(self, family: Family, generators: Sequence[Word]) -> None:
        check_size(family)
        self._family, size = family, Board.whole(family).size
        self._generators = [np.array(generator) for generator in generators]
        # A small group would not repay a large multiplication table.
        tails = range(1, min(family.n, LONGEST_TAIL) + 1)
        self._tail = max((m for m in tails if factorial(m) ** 2 <= size), default=1)
        self._width = factorial(self._tail)
        self._entries = np.zeros(size, np.uint8)
        self._entries[0] = 1
        self._frontier = _Frontier(0, np.arange(1 if generators and family.n else 0))
        self._lock = Lock()

    def at(self, wanted: Array) -> Array:
        """Return the lengths at some indices."""
        if not (entries := self._entries.take(wanted)).all():
            self._search_for(wanted[entries == 0])
            entries = self._entries.take(wanted)
        return entries.astype(np.int32) - 1

    def of(self, window: Word) -> int:
        position = index(self._family, window)
        if not self._entries.item(position):
            self._search_for(np.array([position]))
        return int(self._entries.item(position)) - 1

    def known(self, window: Word) -> int:
        """Return the length if the search has come that far, and else ``UNREACHED``."""
        return int(self._entries.item(index(self._family, window))) - 1

    def _search_for(self, wanted: Array) -> None:
        with self._lock, progress(len(self._entries), "elements") as advance:
            while len(self._frontier.rows) and not self._entries.take(wanted).all():
                self._frontier = self._next_frontier(advance)

    def _next_frontier(self, advance: Advance) -> _Frontier:
        """Mark all the elements that are one generator longer, and return their rows."""
        length, rows = self._frontier
        if length == LONGEST_WORD:
            raise ValueError(f"a search goes up to words of {LONGEST_WORD} generators")
        if length + 2 > np.iinfo(self._entries.dtype).max:
            self._entries = self._entries.astype(np.uint16)
        is_hit, hit = np.zeros(len(self._entries) // self._width, bool), [rows[:0]]
        height = CHUNK // max(self._width, 4 * self._family.n)
        for first in range(0, len(rows), height):
            for targets in self._spread(rows[first : first + height], length, advance):
                hit.append(targets[~is_hit[targets]])
                is_hit[targets] = True
        return _Frontier(length + 1, np.sort(np.concatenate(hit)))

    def _spread(self, rows: Array, length: int, advance: Advance) -> Iterator[Array]:
        """Multiply these rows' elements of some length by each generator. Yield the rows hit."""
        family, width, entries = self._family, self._width, self._entries
        is_that_long = entries.reshape(-1, width)[rows] == length + 1
        counts, orders = is_that_long.sum(axis=1), np.flatnonzero(is_that_long) % width
        if not len(orders):
            return
        rows, counts = rows[counts > 0], counts[counts > 0]
        values, colors = _windows(family, rows * width)
        table, mark = _multiplication_table(self._tail), entries.dtype.type(length + 2)
        for new_values, added_colors in self._generators:
            products = new_values[values - 1], (colors + added_colors[values - 1]) % family.r
            firsts = indices(family, Block.of_arrays(family, *products))[:, 0].astype(np.intp)
            new_rows, first_orders = np.divmod(firsts, width)
            targets = np.repeat(new_rows * width, counts)
            targets += table.take(np.repeat(first_orders * width, counts) + orders)
            found = entries.take(targets)
            entries[targets] = found + (found == 0) * mark
            yield new_rows
        advance(len(orders))
