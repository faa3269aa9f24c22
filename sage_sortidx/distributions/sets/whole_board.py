"""Every window of a board."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...words.board import Board, scattered
from ...words.family import Word
from ..arrays.blocks import Array, Block
from ..arrays.tiling import Tiling, consecutive
from .source import Numbered, Piece, Source, shards

SCATTERED_BLOCK = 256


@dataclass(frozen=True)
class WholeBoard(Numbered):
    board: Board
    is_ordered = True

    @property
    def log_size(self) -> float:
        return self.board.log_size

    @property
    def cost(self) -> float:
        return 1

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

    def scattered_blocks(self, start: int) -> Iterator[Block]:
        """Yield the windows from the rank ``start`` on, in short runs from all over the board."""
        for number in scattered(-(-(self.size - start) // SCATTERED_BLOCK)):
            first = start + number * SCATTERED_BLOCK
            yield self.at(range(first, min(first + SCATTERED_BLOCK, self.size)))
