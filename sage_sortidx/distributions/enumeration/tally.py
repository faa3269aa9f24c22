"""Count the windows of a block by their statistics."""

from collections import Counter
from collections.abc import Sequence
from math import prod
from typing import Any

import numpy as np

from ...sage_classes import build_elements
from ...statistics import Statistic, hashable
from .blocks import Array, Block, integer_type
from .columns import Columns, has_columns

#: Up to this many possible rows, an array of counters beats sorting.
MAX_COUNTERS = 2**20


def _distinct_rows(columns: Sequence[Array]) -> tuple[Sequence[Array], Array]:
    radices = [int(column.max()) + 1 for column in columns]
    possible = prod(radices)
    if possible >= 2**62:
        table = np.stack([column.ravel() for column in np.broadcast_arrays(*columns)])
        table = table[:, np.lexsort(table)]
        starts = np.flatnonzero(np.r_[True, (table[:, 1:] != table[:, :-1]).any(axis=0)])
        return list(table[:, starts]), np.diff(np.r_[starts, table.shape[1]])
    dtype = integer_type(possible)
    key = columns[0].astype(dtype)
    for column, radix in zip(columns[1:], radices[1:], strict=True):
        key = key * dtype(radix) + column.astype(dtype)
    if possible <= MAX_COUNTERS:
        counters = np.bincount(key.ravel())
        keys = np.flatnonzero(counters)
        counts = counters[keys]
    else:
        keys, counts = np.unique(key, return_counts=True)
    rows = []
    for radix in reversed(radices):
        keys, digit = np.divmod(keys, radix)
        rows.append(digit)
    return rows[::-1], counts


def _tally_columns(block: Block, columns: Sequence[Array], total: Counter[Any]) -> None:
    rows, counts = _distinct_rows(columns)
    # Columns that ignore the values or the colors stand for many windows at once.
    counts *= block.size // prod(np.broadcast_shapes(*(c.shape for c in columns)))
    keys = zip(*(column.tolist() for column in rows), strict=True)
    for key, count in zip(keys, counts.tolist(), strict=True):
        total[key] = total.get(key, 0) + count


def listed(statistic: Any, block: Block, group: Any) -> list[Any]:
    """Return the value on each window, of a statistic that has no columns."""
    if isinstance(statistic, Statistic):
        return [statistic.evaluate(block.family, window) for window in block.windows()]
    # Not map(), which a StopIteration from the function would cut short.
    values = [statistic(element) for element in build_elements(group, block.windows())]
    try:
        set(values)
    except TypeError:
        return list(map(hashable, values))
    return values


def tally(block: Block, statistics: Sequence[Any], group: Any, total: Counter[Any]) -> None:
    """Add to ``total`` the block's counts by columns, which ``unpack_columns`` reads."""
    columns = Columns(block)
    if all(has_columns(s, block.family) for s in statistics):
        _tally_columns(block, [column for s in statistics for column in columns[s]], total)
        return
    lists = []
    for statistic in statistics:
        if has_columns(statistic, block.family):
            lists += [block.spread(column).tolist() for column in columns[statistic]]
        else:
            lists.append(listed(statistic, block, group))
    total.update(zip(*lists, strict=True))
