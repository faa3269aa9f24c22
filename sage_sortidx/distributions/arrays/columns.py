"""A named statistic on a block as columns of integers: one for a number, some for a set."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import Any

import numpy as np

from ...statistics import Kind, Rule, Statistic
from ...statistics.occurrences import Occurrences
from ...statistics.packed_sets import digit_bits, pack_set, unpack_set
from ...statistics.table import Definition
from ...words.family import Family
from .. import Counts
from . import classical_kernels, paper_kernels
from .blocks import Array, Block, fits_numpy, integer_type
from .map_kernels import mapped
from .paper_kernels import Candidate
from .pattern_kernels import occurrence_counts
from .term_kernels import term_members, term_sum

#: A set is spread over columns of this many bits.
COLUMN_BITS = 62
KERNELS = paper_kernels.KERNELS | classical_kernels.KERNELS


def _kernel(statistic: Statistic, family: Family) -> Callable[[Block], Any] | None:
    row: Any = statistic.definition
    if row.rule is Rule.CHARACTER:
        return partial(classical_kernels.character, row.tuned)
    if isinstance(row.tuned, Occurrences):
        return partial(occurrence_counts, row.tuned.pattern(family))
    if row.name in KERNELS or (terms := row.terms(family)) is None:
        return KERNELS.get(row.name)
    if row.is_set:
        return partial(term_members, terms)
    return partial(term_sum, terms, statistic.top(family))


def is_named_in_numpy(statistic: Any, family: Family) -> bool:
    """Unlike a user's function, such a statistic can be evaluated outside a subset too."""
    if not isinstance(statistic, Statistic) or not family.n or not fits_numpy(family):
        return False
    if statistic.parts is not None:
        return all(is_named_in_numpy(part, family) for _, part in statistic.parts)
    if _kernel(statistic, family) is None:
        return False
    return statistic.kind is not Kind.NUMBER or statistic.top(family) < 2**61


def has_columns(statistic: Any, family: Family) -> bool:
    """Return whether the values come as arrays. If not, they come window by window."""
    return hasattr(statistic, "column") or is_named_in_numpy(statistic, family)


def _set_layout(statistic: Statistic, family: Family) -> tuple[int, int, int]:
    """Return the bits for a value, the values in a column, and the number of columns."""
    bits = digit_bits(statistic.kind, family.r)
    per_column = max(1, min(family.n, COLUMN_BITS // bits))
    return bits, per_column, -(-family.n // per_column)


def _columns(statistic: Statistic, family: Family, result: Any) -> list[Array]:
    if not statistic.definition.is_set:
        return [result]
    r = family.r
    members: Iterator[Candidate] = (
        (
            present if (kept := statistic.keeps(r, color, value)) is True else present & kept,
            value,
            color,
        )
        for present, value, color in result
    )
    if statistic.is_size:
        return [
            sum(
                (kept.view(np.int8) for kept, _, _ in members),
                np.zeros((1, 1), integer_type(family.n)),
            )
        ]
    bits, per_column, count = _set_layout(statistic, family)
    dtype = integer_type(2 ** (bits * per_column) - 1)
    columns = [np.zeros((1, 1), dtype)] * count
    for kept, value, color in members:
        digit = kept.astype(dtype)
        if statistic.kind is Kind.LETTERS:
            digit = digit * (statistic.shown_color(r, color) + 1).astype(dtype)
        column, position = np.divmod(
            value.astype(np.int64) - statistic.kind.least_member, per_column
        )
        shifted = digit << (position * bits).astype(dtype)
        for k in range(column.min(), column.max() + 1):
            columns[k] = columns[k] | (shifted if count == 1 else shifted * (column == k))
    return columns


def is_among(numbers: Array, value: Any) -> Array:
    """Return where some numbers equal a value, or lie in a range or a set of them."""
    if isinstance(value, int):
        is_in_reach = numbers.dtype == object or abs(value) < 2**62
        return numbers == value if is_in_reach else np.zeros((1, 1), bool)
    if numbers.dtype == object:
        return np.frompyfunc(value.__contains__, 1, 1)(numbers).astype(bool)
    low, high = int(numbers.min()), int(numbers.max())
    if high - low < 2**16:
        return np.array([k in value for k in range(low, high + 1)])[numbers.astype(np.intp) - low]
    return np.isin(numbers, [k for k in np.unique(numbers).tolist() if k in value])


class Columns:
    """The statistics of one block. Those of one row of the table share its kernel's result."""

    def __init__(self, block: Block) -> None:
        self.block = block
        self._results: dict[Definition, Any] = {}
        self._images: dict[str, Columns] = {}

    def __getitem__(self, statistic: Any) -> list[Array]:
        if not isinstance(statistic, Statistic):
            return [statistic.column(self.block)]
        if statistic.maps:
            first, *rest = statistic.maps
            if first not in self._images:
                self._images[first] = Columns(mapped(self.block, first))
            return self._images[first][replace(statistic, maps=tuple(rest))]
        row: Any = statistic.definition
        if statistic.parts is not None:
            dtype = np.int64 if statistic.top(self.block.family) < 2**61 else object
            terms = (k * self[s][0].astype(dtype) for k, s in statistic.parts)
            return [sum(terms, np.full((1, 1), row.tuned.constant, dtype))]
        if row not in self._results:
            result = _kernel(statistic, self.block.family)(self.block)  # type: ignore[misc]
            self._results[row] = list(result) if row.is_set else result
        return _columns(statistic, self.block.family, self._results[row])

    def equals(self, statistic: Statistic, value: Any) -> Any:
        """Return where the statistic takes a plain value."""
        if statistic.kind is Kind.NUMBER:
            return is_among(self[statistic][0], value)
        family = self.block.family
        bits, per_column, count = _set_layout(statistic, family)
        packed, width = pack_set(statistic.kind, family.r, value), bits * per_column
        mask = np.full((1, 1), packed >> width * count == 0)
        for k, column in enumerate(self[statistic]):
            mask = mask & (column == (packed >> k * width) % (1 << width))
        return mask


def unpack_columns(family: Family, statistics: Sequence[Any], counts: Counts) -> Counts:
    """Turn counts by columns into counts by plain values."""
    layouts = [
        _set_layout(s, family)
        if is_named_in_numpy(s, family) and s.kind is not Kind.NUMBER
        else None
        for s in statistics
    ]
    readers = [getattr(s, "plain", None) for s in statistics]
    if not counts or not any([*layouts, *readers]):
        return counts

    def unpack(statistic: Statistic, *parts: int) -> tuple[Any, ...]:
        bits, per_column, _ = _set_layout(statistic, family)
        packed = sum(part << k * bits * per_column for k, part in enumerate(parts))
        return unpack_set(statistic.kind, family.r, packed)

    columns, values = zip(*counts, strict=True), list[Iterable[Any]]()
    for statistic, layout, reader in zip(statistics, layouts, readers, strict=True):
        if layout:
            values.append(map(cache(partial(unpack, statistic)), *islice(columns, layout[2])))
        else:
            values.append(map(reader, next(columns)) if reader else next(columns))
    return dict(zip(zip(*values, strict=True), counts.values(), strict=True))
