"""Count the windows of a block by their statistics."""

from collections import Counter
from collections.abc import Sequence
from functools import reduce
from math import prod
from typing import Any

import numpy as np

from ...sage_classes import build_elements
from ...statistics import Statistic, hashable
from ..scope import Condition
from .blocks import Array, Block, integer_type
from .columns import Columns, has_columns

#: Up to this many possible rows, an array of counters beats sorting.
MAX_COUNTERS = 2**20


def _distinct_rows(columns: Sequence[Array]) -> tuple[Sequence[Array], Array]:
    lows = [min(int(column.min()), 0) for column in columns]
    radices = [int(column.max()) + 1 - low for column, low in zip(columns, lows, strict=True)]
    possible = prod(radices)
    if possible >= 2**62:
        table = np.stack([column.ravel() for column in np.broadcast_arrays(*columns)])
        table = table[:, np.lexsort(table)]
        starts = np.flatnonzero(np.r_[True, (table[:, 1:] != table[:, :-1]).any(axis=0)])
        return list(table[:, starts]), np.diff(np.r_[starts, table.shape[1]])
    dtype = integer_type(possible)
    digits = [c.astype(np.int64) - low if low else c for c, low in zip(columns, lows, strict=True)]
    key = digits[0].astype(dtype)
    for digit, radix in zip(digits[1:], radices[1:], strict=True):
        key = key * dtype(radix) + digit.astype(dtype)
    if possible <= MAX_COUNTERS:
        counters = np.bincount(key.ravel())
        keys = np.flatnonzero(counters)
        counts = counters[keys]
    else:
        keys, counts = np.unique(key, return_counts=True)
    rows = []
    for radix, low in zip(radices[::-1], lows[::-1], strict=True):
        keys, digit = np.divmod(keys, radix)
        rows.append(digit + low)
    return rows[::-1], counts


def _tally_columns(block: Block, columns: list[Array], mask: Any, total: Counter[Any]) -> None:
    is_masked = mask is not None or not columns
    if is_masked:
        columns = [*columns, np.ones((1, 1), bool) if mask is None else mask]
    rows, counts = _distinct_rows(columns)
    # Columns that ignore the values or the colors stand for many windows at once.
    counts *= block.size // prod(np.broadcast_shapes(*(c.shape for c in columns)))
    keys = zip(*(column.tolist() for column in rows), strict=True)
    for key, count in zip(keys, counts.tolist(), strict=True):
        if is_masked and not key[-1]:
            continue
        key = key[:-1] if is_masked else key
        total[key] = total.get(key, 0) + count


def _values(statistic: Any, block: Block, group: Any) -> list[Any]:
    if isinstance(statistic, Statistic):
        return [statistic.evaluate(block.family, window) for window in block.windows()]
    # Not map(), which a StopIteration from the function would cut short.
    return [statistic(element) for element in build_elements(group, block.windows())]


def listed(statistic: Any, block: Block, group: Any) -> list[Any]:
    """Return the hashable value on each window, of a statistic that has no columns."""
    values = _values(statistic, block, group)
    try:
        set(values)
    except TypeError:
        return list(map(hashable, values))
    return values


def _named_mask(columns: Columns, conditions: Sequence[Condition]) -> Any:
    """Return where the conditions that NumPy can test hold, or None if there are none."""
    family = columns.block.family
    masks = [columns.equals(s, value) for s, value, _ in conditions if has_columns(s, family)]
    return reduce(np.logical_and, masks) if masks else None


def members(block: Block, conditions: Sequence[Condition], group: Any) -> Block:
    """Return the windows that meet the conditions. A function sees only what has passed so far."""
    if (mask := _named_mask(Columns(block), conditions)) is not None:
        block = block.kept(mask)
    for condition in conditions:
        if block.size and not has_columns(condition.statistic, block.family):
            found = _values(condition.statistic, block, group)
            block = block.kept(np.reshape([condition.accepts(x) for x in found], block.shape))
    return block


def tally(
    block: Block,
    statistics: Sequence[Any],
    conditions: Sequence[Condition],
    group: Any,
    total: Counter[Any],
) -> None:
    """Add to ``total`` the block's counts by columns, which ``unpack_columns`` reads."""
    family = block.family
    if not all(has_columns(s, family) for s in [*statistics, *(c.statistic for c in conditions)]):
        block, conditions = members(block, conditions, group), ()
        if not block.size:
            return
    columns = Columns(block)
    if all(has_columns(s, family) for s in statistics):
        # A mask keeps the grid, on which the kernels are several times faster.
        arrays = [column for s in statistics for column in columns[s]]
        _tally_columns(block, arrays, _named_mask(columns, conditions), total)
        return
    lists = []
    for statistic in statistics:
        if has_columns(statistic, family):
            lists += [block.spread(column).tolist() for column in columns[statistic]]
        else:
            lists.append(listed(statistic, block, group))
    total.update(zip(*lists, strict=True))
