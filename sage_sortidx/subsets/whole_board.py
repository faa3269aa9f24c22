"""
Every window of a board.

ALGORITHM:

Under a Ferrers shape, place i has f_i - i + 1 unused values to choose from, whatever came before.
So the ranks of those choices, and the colors, are the digits of a window's number. ``tiling`` turns
a run of numbers into a block, at about a nanosecond a window.

EXAMPLES:

The shape 2, 3, 3 has the radices 2, 2, 1. The number 3 has the digits 1, 1, 0::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.subsets.whole_board import WholeBoard
    sage: WholeBoard(PlainPermutations(3).restricted([2, 3, 3])._board).unrank(3r).values
    (2, 3, 1)
"""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ..windows.blocks import Array, Block
from ..windows.board import Board, positions_in_scattered, scattered
from ..windows.family import Word
from ..windows.tiling import Tiling, consecutive
from .source import Numbered, Piece, Source, shards

SCATTERED_BLOCK = 256


@dataclass(frozen=True)
class WholeBoard(Numbered):
    """
    All the windows of a board.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.subsets.whole_board import WholeBoard
        sage: S = PlainPermutations(3)
        sage: source = WholeBoard(S._board)
        sage: [window.values for block in source.blocks() for window in block.windows()]
        [(1, 2, 3), (1, 3, 2), (2, 1, 3), (2, 3, 1), (3, 1, 2), (3, 2, 1)]
    """

    board: Board
    is_ordered = True

    @cached_property
    def size(self) -> int:
        return self.board.size

    @property
    def log_size(self) -> float:
        return self.board.log_size

    def at(self, ranks: range) -> Block:
        return consecutive(self.board, ranks)

    def rank(self, window: Word) -> int:
        return self.board.rank(window)

    random_window = Source.random_window  # digit by digit, which is quick at any n

    def pieces(self, block_size: int, blocks: int) -> Iterator[Piece]:
        tiling = Tiling(self.board, block_size)
        return (partial(tiling.blocks, numbers) for numbers in shards(tiling.count, blocks))

    def holds(self, block: Block) -> Array:
        totals = block.colors[:, :, 0].sum(axis=0, dtype=np.result_type(block.colors, np.int64))
        is_under = block.values <= np.array(self.board.shape, int)[:, None]
        return is_under.all(axis=0) & (totals % self.family.p == 0)

    def _runs_from(self, start: int) -> int:
        return -(-(self.size - start) // SCATTERED_BLOCK)

    def scattered_blocks(self, start: int) -> Iterator[Block]:
        """Yield the windows from the rank ``start`` on, in short runs from all over the board."""
        for number in scattered(self._runs_from(start)):
            first = start + number * SCATTERED_BLOCK
            yield self.at(range(first, min(first + SCATTERED_BLOCK, self.size)))

    def scattered_keys(self, ranks: list[int], start: int) -> list[tuple[int, int]]:
        """Return keys for the order that scatters the windows from the rank ``start`` on."""
        runs = ((rank - start) // SCATTERED_BLOCK for rank in ranks)
        positions = positions_in_scattered(runs, max(self._runs_from(start), 1))
        return [
            (k if rank >= start else -1, rank) for k, rank in zip(positions, ranks, strict=True)
        ]
