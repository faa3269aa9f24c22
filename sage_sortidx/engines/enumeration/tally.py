"""Count the windows of some blocks by their statistics."""

from collections import Counter
from collections.abc import Sequence
from math import prod

import numpy as np

from ...protocols import Counts, Group, Row
from ...statistics import Statistic
from ...statistics.kernels.of_block import Kernels
from ...windows.blocks import Array, Block, integer_type
from ...windows.rows import as_digits, grouped, row_keys
from .columns import has_columns, is_named_in_numpy
from .filtering import members, named_mask
from .routes import Route

#: Up to this many possible rows, an array of counters beats sorting.
MAX_COUNTERS = 2**20


def _merged(columns: Sequence[Array], weights: Array) -> list[Array]:
    """Return the columns of the distinct rows, and then the total weight of each."""
    order, starts = grouped(row_keys(columns, len(weights)))
    examples = order[starts[:-1]]
    return [*(column[examples] for column in columns), np.add.reduceat(weights[order], starts[:-1])]


def _counted(digits: Sequence[Array], radices: Sequence[int]) -> list[Array]:
    """Return the columns of the distinct rows of a grid, and then how often each comes."""
    if prod(radices) > MAX_COUNTERS:
        flat = [column.ravel() for column in np.broadcast_arrays(*digits)]
        return _merged(flat, np.ones(len(flat[0]), np.int64))
    # Read each row as one number in a mixed radix.
    key = digits[0].astype(dtype := integer_type(prod(radices)))
    for digit, radix in zip(digits[1:], radices[1:], strict=True):
        key *= dtype(radix)
        key = key + digit if digit.itemsize <= key.itemsize else key + digit.astype(dtype)
    counters = np.bincount(key.ravel(order="K"))
    keys = np.flatnonzero(counters)
    return [*np.unravel_index(keys, radices), counters[keys]]


class Tally:
    """Counts by tuples of columns, which ``unpack_columns`` turns into values."""

    def __init__(self, statistics: Sequence[Statistic], route: Route, group: Group | None) -> None:
        self.statistics, self.route, self.group = statistics, route, group
        self._listed = Counter[Row]()
        #: For each block, the columns of its distinct rows, and then their counts.
        self._tables: list[list[Array]] = []

    def add(self, block: Block) -> None:
        """Count the members of a block: in NumPy if each statistic has columns, or in Python."""
        family, conditions = block.family, self.route.conditions
        evaluated = [*self.statistics, *(condition.statistic for condition in conditions)]
        is_masked = not conditions or all(is_named_in_numpy(s, family) for s in evaluated)
        if self.route.restrictions or not is_masked:
            block, conditions = members(block, self.route, self.group), ()
            if not block.size:
                return
        kernels = Kernels(block)
        if all(has_columns(s, family) for s in self.statistics):
            # A mask keeps the grid, on which the kernels are several times faster.
            self._add_columns(kernels, named_mask(kernels, conditions))
            return
        lists = []
        for statistic in self.statistics:
            if has_columns(statistic, family):
                lists += [block.spread(column).tolist() for column in statistic.columns(kernels)]
            else:
                lists.append(statistic.values(block, self.group))
        self._listed.update(zip(*lists, strict=True))

    def _add_columns(self, kernels: Kernels, mask: Array | None) -> None:
        """The mask is counted as one more column, and its false rows are then dropped."""
        arrays = [column for statistic in self.statistics for column in statistic.columns(kernels)]
        width = len(arrays)
        if mask is not None or not arrays:
            arrays.append(np.ones((1, 1), bool) if mask is None else mask)
        values, digits = zip(*map(as_digits, arrays), strict=True)
        *indices, counts = _counted(digits, list(map(len, values)))
        rows = [some[index.astype(np.intp)] for some, index in zip(values, indices, strict=True)]
        # Columns that ignore the values or the colors stand for many windows at once.
        counts *= kernels.block.size // prod(np.broadcast_shapes(*(a.shape for a in arrays)))
        kept = np.flatnonzero(rows[-1]) if len(rows) > width else slice(None)
        self._tables.append([array[kept] for array in (*rows[:width], counts)])

    def counts(self) -> Counts:
        if not any(len(table[-1]) for table in self._tables):
            return self._listed
        *rows, counts = map(np.concatenate, zip(*self._tables, strict=True))
        if len(self._tables) > 1:  # the rows of one block are already distinct
            *rows, counts = _merged(rows, counts)
        keys = zip(*(column.tolist() for column in rows), strict=True) if rows else [()]
        return dict(zip(keys, counts.tolist(), strict=True))
