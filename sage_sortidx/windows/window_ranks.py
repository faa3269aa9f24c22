"""Look windows up in a list of them, by binary search."""

from collections.abc import Sequence

import numpy as np

from .blocks import Array, Block
from .family import Word

#: In place of the rank of a window that is not listed.
ABSENT = -1


class Ranks:
    """
    The position of each window in a single column.

    EXAMPLES::

        sage: from sage_sortidx.windows.window_ranks import *
        sage: from sage_sortidx.windows.family import Family
        sage: B1, plus, minus = Family(2r, 1r, 1r), Word((1r,), (0r,)), Word((1r,), (1r,))
        sage: ranks = Ranks(Block.of_windows(B1, [minus]))
        sage: ranks.in_block(Block.of_windows(B1, [plus, minus])).tolist()
        [-1, 0]
    """

    def __init__(self, listed: Block) -> None:
        self._family, keys = listed.family, listed.keys()
        self._order = np.argsort(keys)
        self._keys = keys[self._order]

    def in_block(self, block: Block) -> Array:
        """Return the rank of each window of a single column, or ``ABSENT``."""
        if not len(self._keys):
            return np.full(block.size, ABSENT)
        keys = block.keys()
        nearest = np.minimum(self._keys.searchsorted(keys), len(self._keys) - 1)
        return np.where(self._keys[nearest] == keys, self._order[nearest], ABSENT)

    def of(self, windows: Sequence[Word]) -> list[int]:
        """Return the ranks of some windows, which must all be listed."""
        ranks = self.in_block(Block.of_windows(self._family, windows)).tolist()
        if ABSENT in ranks:
            raise KeyError(windows[ranks.index(ABSENT)])
        return ranks
