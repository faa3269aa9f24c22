"""Count the windows of some blocks by their statistics."""

from collections import Counter
from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np

from ....protocols import Group
from ....statistics import Statistic
from ....words.blocks import Array, Block, integer_type
from ... import Counts
from ...arrays.columns import Columns, has_columns, is_named_in_numpy
from .filtering import listed, members, named_mask
from .routes import Route

#: Up to this many possible rows, an array of counters beats sorting.
MAX_COUNTERS = 2**20


def _sorted_rows(columns: Sequence[Array], weights: Any) -> tuple[list[Array], Array]:
    """Return the distinct rows, and the total weight of each."""
    table = np.stack([column.ravel() for column in np.broadcast_arrays(*columns)])
    order = np.lexsort(table)
    table, weights = table[:, order], np.broadcast_to(weights, order.shape)[order]
    starts = np.flatnonzero(np.r_[True, (table[:, 1:] != table[:, :-1]).any(axis=0)])
    return list(table[:, starts]), np.add.reduceat(weights, starts)


def _distinct_rows(columns: Sequence[Array]) -> tuple[list[Array], Array]:
    """Return the distinct rows, and how often each comes."""
    spans = [int(column.max()) - min(int(column.min()), 0) for column in columns]
    widest = spans.index(max(spans))
    if prod(span + 1 for span in spans) < 2**62 or spans[widest] < columns[widest].size:
        return _distinct_narrow_rows(columns)
    # Number the values of the widest column, which are often few.
    values, renumbered = np.unique(columns[widest]), list(columns)
    renumbered[widest] = np.searchsorted(values, columns[widest])
    rows, counts = _distinct_rows(renumbered)
    rows[widest] = values[rows[widest]]
    return rows, counts


def _distinct_narrow_rows(columns: Sequence[Array]) -> tuple[list[Array], Array]:
    """Read each row as one number in a mixed radix."""
    lows = [min(int(column.min()), 0) for column in columns]
    radices = [int(column.max()) + 1 - low for column, low in zip(columns, lows, strict=True)]
    possible = prod(radices)
    if possible >= 2**62:
        return _sorted_rows(columns, np.int64(1))
    dtype = integer_type(possible)
    digits = [c.astype(np.int64) - low if low else c for c, low in zip(columns, lows, strict=True)]
    key = digits[0].astype(dtype)
    for digit, radix in zip(digits[1:], radices[1:], strict=True):
        key *= dtype(radix)
        key = key + digit if digit.itemsize <= key.itemsize else key + digit.astype(dtype)
    if possible <= MAX_COUNTERS:
        counters = np.bincount(key.ravel(order="K"))
        keys = np.flatnonzero(counters)
        counts = counters[keys]
    else:
        keys, counts = np.unique(key, return_counts=True)
    rows = []
    for radix, low in zip(radices[::-1], lows[::-1], strict=True):
        keys, digit = np.divmod(keys, radix)
        rows.append((digit.astype(np.int64) + low).astype(integer_type(max(radix, -low))))
    return rows[::-1], counts


class Tally:
    """Counts by tuples of columns, which ``unpack_columns`` turns into values."""

    def __init__(self, statistics: Sequence[Statistic], route: Route, group: Group | None) -> None:
        self.statistics, self.route, self.group = statistics, route, group
        self._listed = Counter[Any]()
        #: For each block, the columns of its distinct rows, and then their counts.
        self._tables: list[list[Array]] = []

    def add(self, block: Block) -> None:
        family, conditions = block.family, self.route.conditions
        evaluated = [*self.statistics, *(condition.statistic for condition in conditions)]
        is_masked = not conditions or all(is_named_in_numpy(s, family) for s in evaluated)
        if self.route.restrictions or not is_masked:
            block, conditions = members(block, self.route, self.group), ()
            if not block.size:
                return
        columns = Columns(block)
        if all(has_columns(s, family) for s in self.statistics):
            # A mask keeps the grid, on which the kernels are several times faster.
            self._add_columns(columns, named_mask(columns, conditions))
            return
        lists = []
        for statistic in self.statistics:
            if has_columns(statistic, family):
                lists += [block.spread(column).tolist() for column in columns[statistic]]
            else:
                lists.append(listed(statistic, block, self.group))
        self._listed.update(zip(*lists, strict=True))

    def _add_columns(self, columns: Columns, mask: Array | None) -> None:
        arrays = [column for statistic in self.statistics for column in columns[statistic]]
        width = len(arrays)
        if mask is not None or not arrays:
            arrays.append(np.ones((1, 1), bool) if mask is None else mask)
        rows, counts = _distinct_rows(arrays)
        # Columns that ignore the values or the colors stand for many windows at once.
        counts *= columns.block.size // prod(np.broadcast_shapes(*(a.shape for a in arrays)))
        kept = np.flatnonzero(rows[-1]) if len(rows) > width else slice(None)
        self._tables.append([array[kept] for array in (*rows[:width], counts)])

    def counts(self) -> Counts:
        if not any(len(table[-1]) for table in self._tables):
            return self._listed
        *rows, counts = map(np.concatenate, zip(*self._tables, strict=True))
        if not rows:
            return {(): int(counts.sum())}
        if len(self._tables) > 1:
            rows, counts = _sorted_rows(rows, counts)
        keys = zip(*(column.tolist() for column in rows), strict=True)
        return dict(zip(keys, counts.tolist(), strict=True))
