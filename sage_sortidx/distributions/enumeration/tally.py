"""Count the windows of some blocks by their statistics."""

from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import islice
from math import prod
from typing import Any

import numpy as np

from ...statistics import Kind, Statistic, is_selected
from ...words.family import Family
from .. import Counts
from ..formulas.packing import digit_bits, unpack_set
from .blocks import Array, Block, Tiling, integer_type
from .kernels import KERNELS, Candidate

#: A set is spread over columns of this many bits.
COLUMN_BITS = 62
#: Up to this many possible rows, an array of counters beats sorting.
MAX_COUNTERS = 2**20


def _set_layout(statistic: Statistic, family: Family) -> tuple[int, int, int]:
    """Return the bits for a value, the values in a column, and the number of columns."""
    bits = digit_bits(statistic, family.r)
    per_column = max(1, min(family.n, COLUMN_BITS // bits))
    return bits, per_column, -(-family.n // per_column)


def _columns(statistic: Statistic, family: Family, result: Any) -> list[Array]:
    if not statistic.definition.is_set:
        return [result]
    selector, r = statistic.selector, family.r
    members: Iterator[Candidate] = (
        (present & is_selected(selector, r, color, value), value, color)
        for present, value, color in result
    )
    if statistic.is_size:
        return [sum((kept for kept, _, _ in members), np.zeros((1, 1), integer_type(family.n)))]
    bits, per_column, count = _set_layout(statistic, family)
    dtype = integer_type(2 ** (bits * per_column) - 1)
    columns = [np.zeros((1, 1), dtype)] * count
    for kept, value, color in members:
        digit = kept.astype(dtype)
        if statistic.kind is Kind.LETTERS:
            digit = digit * ((-color % r if selector == "-t" else color) + 1).astype(dtype)
        column, position = np.divmod(value.astype(np.int64) - 1, per_column)
        shifted = digit << (position * bits).astype(dtype)
        for k in range(column.min(), column.max() + 1):
            columns[k] = columns[k] | (shifted if count == 1 else shifted * (column == k))
    return columns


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


def _tally_block(block: Block, statistics: Sequence[Statistic], total: Counter[Any]) -> None:
    results = {}
    for row in {statistic.definition for statistic in statistics}:
        result = KERNELS[row.name](block)
        results[row] = list(result) if row.is_set else result
    columns = [c for s in statistics for c in _columns(s, block.family, results[s.definition])]
    rows, counts = _distinct_rows(columns)
    # Columns that ignore the colors stand for every coloring at once.
    counts *= prod(block.shape) // prod(np.broadcast_shapes(*(c.shape for c in columns)))
    keys = zip(*(column.tolist() for column in rows), strict=True)
    for key, count in zip(keys, counts.tolist(), strict=True):
        total[key] = total.get(key, 0) + count


def tally_blocks(tiling: Tiling, statistics: Sequence[Statistic], numbers: range) -> Counts:
    """Return counts by tuples of columns, which :func:`unpack_columns` turns into values."""
    total: Counter[Any] = Counter()
    for block in tiling.blocks(numbers):
        _tally_block(block, statistics, total)
    return total


def unpack_columns(family: Family, statistics: Sequence[Statistic], counts: Counts) -> Counts:
    layouts = [None if s.kind is Kind.NUMBER else _set_layout(s, family) for s in statistics]

    @cache
    def unpack(index: int, columns: tuple[int, ...]) -> tuple[Any, ...]:
        bits, per_column, _ = _set_layout(statistics[index], family)
        packed = sum(column << k * bits * per_column for k, column in enumerate(columns))
        return unpack_set(statistics[index], family.r, packed)

    def values(columns: Iterator[int]) -> tuple[Any, ...]:
        return tuple(
            unpack(index, tuple(islice(columns, layout[2]))) if layout else next(columns)
            for index, layout in enumerate(layouts)
        )

    return {values(iter(key)): count for key, count in counts.items()}
