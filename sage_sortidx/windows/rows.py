"""Find the equal rows of some columns of integers, and look windows up in a list of them."""

from collections.abc import Sequence

import numpy as np

from .blocks import Array, Block, integer_type
from .family import Word

#: In a column with a longer range, only the values that occur are numbered.
MAX_SPAN = 2**16


def as_digits(column: Array) -> tuple[Array, Array]:
    """Return some numbers in order, and the index of each entry among them. Some may not occur."""
    low, high = min(int(column.min()), 0), max(int(column.max()), 0)
    if high - low > MAX_SPAN:
        return (distinct := np.unique(column)), np.searchsorted(distinct, column)
    numbers = np.arange(low, high + 1).astype(integer_type(high - low))
    return numbers, column.astype(np.int32) - low if low else column


def renumbered(column: Array) -> tuple[Array, Array]:
    """Return the distinct entries in order, and the index of each entry among them."""
    low, high = min(int(column.min()), 0), int(column.max())
    if column.dtype == object or max(high, 0) - low > 4 * len(column) + 1000:
        return np.unique(column, return_inverse=True)
    is_present, above = np.zeros(high + 1 - low, bool), column.astype(np.intp, copy=False) - low
    is_present[above] = True
    return np.flatnonzero(is_present) + low, (np.cumsum(is_present) - 1)[above]


def row_keys(columns: Sequence[Array], count: int) -> Array:
    """
    Return one integer for each row. The integers compare as the rows do.

    EXAMPLES::

        sage: import numpy as np
        sage: from sage_sortidx.windows.rows import row_keys
        sage: row_keys(np.array([[7r, 8r, 7r], [2r, 0r, 0r]]), 3r).tolist()
        [2, 3, 0]
    """
    key, size = np.zeros(count, np.int64), 1
    for column in columns:
        low, high = int(column.min()), int(column.max())
        if low == high:
            continue
        if column.dtype == object or high - low > 2**31:
            distinct, column = renumbered(column)
            low, high = 0, len(distinct) - 1
        if size * (high + 1 - low) >= 2**63:
            distinct, key = renumbered(key)
            size = len(distinct)
        key *= high + 1 - low
        key += column.astype(np.int64, copy=False) - low if low else column
        size *= high + 1 - low
    return key


def grouped(keys: Array) -> tuple[Array, Array]:
    """Return the order that sorts the keys and keeps ties, and where each run starts or ends."""
    bits = len(keys).bit_length()
    if int(keys.max()) < 1 << 63 - bits:  # NumPy sorts numbers far faster than it finds an order
        packed = np.sort(keys << bits | np.arange(len(keys)))
        order, keys = packed & (1 << bits) - 1, packed >> bits
    else:
        keys = keys[order := np.argsort(keys, kind="stable")]
    return order, np.flatnonzero(np.concatenate([[True], keys[1:] != keys[:-1], [True]]))


def classes(columns: Sequence[Array]) -> tuple[Array, Array]:
    """Return one row's index for each kind of row, and the kind of each row."""
    distinct, kinds = renumbered(row_keys(columns, len(columns[0])))
    examples = np.empty(len(distinct), np.intp)
    examples[kinds] = np.arange(len(kinds))
    return examples, kinds


def distinct_rows(table: Array) -> tuple[Array, Array]:
    """Return the ``classes`` of a wide table, by digests of its rows."""
    digests = np.zeros(len(table), np.uint64)
    for column in table.T:
        digests += column.astype(np.uint64, copy=False)
        digests *= np.uint64(0x9E3779B97F4A7C15)
        digests ^= digests >> np.uint64(29)
    order = np.argsort(digests)
    digests = digests[order]
    is_new = np.concatenate([[True], digests[1:] != digests[:-1]])
    examples, kinds = order[is_new], np.empty(len(table), np.intp)
    kinds[order] = np.cumsum(is_new) - 1
    if (table[examples[kinds]] != table).any():  # two rows share a digest
        _, examples, kinds = np.unique(table, axis=0, return_index=True, return_inverse=True)
    return examples, kinds.ravel()


#: In place of the rank of a window that is not listed.
ABSENT = -1


class Ranks:
    """
    The position of each window in a single column.

    EXAMPLES::

        sage: from sage_sortidx.windows.rows import *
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
