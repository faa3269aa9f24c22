"""Windows that are written out."""

from functools import cached_property

import numpy as np

from ..windows.blocks import Array, Block
from ..windows.board import Board
from ..windows.family import Word
from ..windows.rows import ABSENT, Ranks
from .source import Numbered


class Listed(Numbered):
    """
    The windows of a single column, which are distinct, in the order of the board.

    EXAMPLES::

        sage: from sage_sortidx import *
        sage: from sage_sortidx.subsets.listed import Listed
        sage: from sage_sortidx.windows.blocks import Block
        sage: S = PlainPermutations(3)
        sage: block = Block.of_windows(S._family, [S("312")._window, S("132")._window])
        sage: source = Listed(S._board, block)
        sage: [window.values for block in source.blocks() for window in block.windows()]
        [(1, 3, 2), (3, 1, 2)]
    """

    plural, is_ordered = "listed elements", True

    def __init__(self, board: Board, block: Block) -> None:
        values, colors = block.values, block.colors[:, :, 0]
        parts = [values, colors] if board.family.p == 1 else [colors, values]
        order = np.lexsort(np.concatenate(parts)[::-1]) if board.family.n else slice(None)
        self.board, self._block, self.size = board, block.rows(order), block.size

    @cached_property
    def _ranks(self) -> Ranks:
        return Ranks(self._block)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Listed) or self.board != other.board:
            return False
        return np.array_equal(self._block.keys(), other._block.keys())

    def __hash__(self) -> int:
        return hash((self.board, self.size))

    def at(self, ranks: range) -> Block:
        return self._block.rows(slice(ranks.start, ranks.stop))

    def rank(self, window: Word) -> int:
        return self._ranks.of([window])[0]

    def holds(self, block: Block) -> Array:
        return self._ranks.in_block(block) != ABSENT
