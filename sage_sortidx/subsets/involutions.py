"""
The windows of a board whose square is the identity, generated and not filtered.

ALGORITHM:

The base permutation is a matching. Join the least free place to itself, or to each later one that
the shape allows, and backtrack (``windows/involution_windows.py``). The two ends of a 2-cycle have
opposite colors, and a fixed value has the color 0 or r/2. So all the matchings with k pairs have
the same choices of colors, at other places, and NumPy colors many of them at once. A matching costs
about n steps in Python. Iteration, which must keep the group's order, goes window by window.

With one color there is nothing to color. So Python stops once a few places are free, and NumPy
fills those from a table of all the involutions of so many places.

EXAMPLES:

In B_2, the identity has 2·2 colorings, and the one 2-cycle has 2::

    sage: from sage_sortidx.subsets.involutions import *
    sage: pieces = Involutions(Board.whole(Family(2r, 1r, 2r))).pieces(100r, 1r)
    sage: [(block.values.T.tolist(), block.size) for piece in pieces for block in piece()]
    [([[1, 2]], 4), ([[2, 1]], 2)]
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache, partial
from itertools import islice
from math import inf, prod

import numpy as np

from ..runtime.costs import Prices
from ..statistics import member
from ..statistics.cycle_statistics import CyclesAboveOrderTwo
from ..statistics.targets import bounds
from ..windows.blocks import Array, Block, integer_type
from ..windows.board import Board
from ..windows.family import Family, Word
from ..windows.involution_windows import (
    MAX_COUNTED,
    base_involutions,
    fixed_colors,
    involution_windows,
    random_involution,
)
from ..windows.tiling import digit_arrays
from .closed_sizes import involution_count
from .conditions import Condition
from .source import Piece, Source, shards

#: Generating so many letters in order takes a tenth of a second at most.
ORDERED_LETTERS = 10**5
#: The most places that a table fills. Nine have 2620 involutions.
TAIL = 9


@lru_cache(maxsize=256)
def _tails(shape: tuple[int, ...]) -> Array:
    """Return the involutions under a small shape, by place and by rank, with values from 0."""
    found = list(base_involutions(shape))
    return np.array(found, np.intp).reshape(len(found), len(shape)).T.copy() - 1


def _plain_blocks(board: Board, size: int, most_fixed: float = inf) -> Iterator[Block]:
    """Yield in order the involutions with one color, about so many at a time."""
    family, waiting, count = board.family, list[Array](), 0
    dtype, leaving = integer_type(family.n + 1), TAIL if family.n <= 100 else TAIL // 2

    def gathered() -> Block:
        values = np.concatenate(waiting, axis=1)
        return Block(family, values, np.zeros((*values.shape, 1), np.int8))

    for head in base_involutions(board.shape, leaving=leaving, most_fixed=most_fixed):
        free = [i for i, value in enumerate(head) if not value]
        tails = _tails(tuple(bisect_left(free, board.shape[i]) for i in free))
        values = np.repeat(np.array(head, dtype)[:, None], tails.shape[1], axis=1)
        values[free] = (np.array(free, dtype) + 1).take(tails)
        if waiting and count + tails.shape[1] > size:
            yield gathered()
            waiting, count = [], 0
        waiting.append(values)
        count += tails.shape[1]
    if count:
        yield gathered()


def _color_radices(family: Family, pairs: int) -> list[int]:
    return [family.r] * pairs + [len(fixed_colors(family.r))] * (family.n - 2 * pairs)


def _involution_blocks(
    family: Family, bases: list[tuple[int, ...]], pairs: int, ranks: range
) -> Iterator[Block]:
    """Color some base involutions that all have so many 2-cycles."""
    r, p, n, _ = family
    values = np.array(bases, integer_type(n + 1)).reshape(len(bases), n).T.copy()
    digits = digit_arrays(_color_radices(family, pairs), ranks, 2 * r)
    # A row for the left end of each 2-cycle, for each right end, and for each fixed value.
    table = np.concatenate([digits[:pairs], -digits[:pairs] % r, digits[pairs:] * (r // 2)])
    table = table[:, np.count_nonzero(digits[pairs:], axis=0) % 2 == 0] if r // 2 % p else table
    places = np.arange(1, n + 1)[:, None]
    lefts = np.cumsum(values > places, axis=0) - 1
    rights = pairs + np.take_along_axis(lefts, values - 1, axis=0)
    points = 2 * pairs + np.cumsum(values == places, axis=0) - 1
    slots = np.where(values > places, lefts, np.where(values < places, rights, points))
    if table.shape[1]:
        yield Block(family, values, table.take(slots, axis=0))


@dataclass(frozen=True)
class Involutions(Source):
    """
    The involutions of a board.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.subsets.involutions import Involutions
        sage: S = PlainPermutations(3)
        sage: source = Involutions(S._board)
        sage: [window.values for block in source.blocks() for window in block.windows()]
        [(1, 2, 3), (1, 3, 2), (2, 1, 3), (3, 2, 1)]
    """

    board: Board
    plural, is_ordered = "involutions", True

    @property
    def is_counted(self) -> bool:  # type: ignore[override]
        return self.board.is_whole_group and self.family.n <= MAX_COUNTED

    @cached_property
    def size(self) -> int:
        if self.family.n > MAX_COUNTED:
            return self.board.size
        return min(self.board.size, int(involution_count(self.family)))

    @property
    def log_size(self) -> float:
        return super().log_size if self.family.n <= MAX_COUNTED else self.board.log_size

    def steps_per_window(self, prices: Prices) -> float:
        r, _, n, _ = self.family
        return n * (prices.involution_letter if r > 1 else prices.plain_involution_letter)

    def as_conditions(self) -> list[Condition]:
        return [Condition(CyclesAboveOrderTwo(), 0)]

    def known_size(self) -> int | None:
        return involution_count(self.family) if self.board.is_whole_group else None

    def blocks(self) -> Iterator[Block]:
        return self.blocks_for(())

    def blocks_for(self, conditions: Sequence[Condition]) -> Iterator[Block]:
        if self.family.r > 1:
            return self._colored_blocks()
        # Under a shape, the search for a start with few fixed points might find nothing for long.
        usable = conditions if self.board.is_whole_group else ()
        caps = [bounds(c.numbers)[1] for c in usable if c.statistic == member("fix")]
        size = ORDERED_LETTERS // (self.family.n + 1)
        return _plain_blocks(self.board, size, min(caps, default=inf))

    def _colored_blocks(self) -> Iterator[Block]:
        windows = involution_windows(self.board)
        size = 64
        while some := list(islice(windows, size)):
            yield Block.of_windows(self.family, some)
            size = min(2 * size, ORDERED_LETTERS // (self.family.n + 1) + 1)

    def pieces(self, block_size: int, blocks: int) -> Iterator[Piece]:
        if self.family.r > 1:
            return self._colored_pieces(block_size)
        found = _plain_blocks(self.board, block_size)
        return (partial(iter, [part]) for block in found for part in block.parts(block_size))

    def _colored_pieces(self, block_size: int) -> Iterator[Piece]:
        """Gather the base involutions by their numbers of 2-cycles, and color each batch."""
        family = self.family
        waiting: dict[int, list[tuple[int, ...]]] = defaultdict(list)
        counts = [prod(_color_radices(family, pairs)) for pairs in range(family.n // 2 + 1)]

        def flush(pairs: int) -> Iterator[Piece]:
            bases = waiting.pop(pairs)
            for ranks in shards(counts[pairs], block_size):
                yield partial(_involution_blocks, family, bases, pairs, ranks)

        places = range(1, family.n + 1)
        for values in base_involutions(self.board.shape):
            pairs = sum(map(int.__gt__, values, places))
            waiting[pairs].append(values)
            if (len(waiting[pairs]) + 1) * counts[pairs] > block_size:
                yield from flush(pairs)
        for pairs in list(waiting):
            yield from flush(pairs)

    def random_window(self, below: Callable[[int], int]) -> Word:
        r, _, n, _ = self.family
        return random_involution(r, n, below) if n <= MAX_COUNTED else super().random_window(below)

    def holds(self, block: Block) -> Array:
        values, colors, rows = block.values, block.colors[:, :, 0], np.arange(block.size)
        is_back = values[values - 1, rows] == np.arange(1, len(values) + 1)[:, None]
        return (is_back & ((colors + colors[values - 1, rows]) % self.family.r == 0)).all(axis=0)
