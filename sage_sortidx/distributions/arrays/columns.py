"""A named statistic on a block as columns of integers: one for a number, some for a set."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache, partial
from itertools import islice
from typing import Any

import numpy as np

from ...statistics import Kind, Named, Statistic
from ...statistics.characters import Character
from ...statistics.kernels import classical_kernels, paper_kernels
from ...statistics.kernels.map_kernels import mapped
from ...statistics.kernels.paper_kernels import Candidate
from ...statistics.kernels.pattern_kernels import doubled, occurrence_counts
from ...statistics.kernels.term_kernels import term_members, term_sum
from ...statistics.occurrences import Occurrences
from ...statistics.packed_sets import digit_bits, pack_set
from ...statistics.table import Definition
from ...statistics.targets import Numbers
from ...statistics.terms import Term
from ...words.blocks import Array, Block, fits_numpy, integer_type
from ...words.family import Family
from .. import Counts

#: A set is spread over columns of this many bits.
COLUMN_BITS = 62
KERNELS = paper_kernels.KERNELS | classical_kernels.KERNELS


def is_named_in_numpy(statistic: Statistic, family: Family) -> bool:
    """Unlike a user's function, such a statistic can be evaluated outside a subset too."""
    if statistic.is_own or not family.n or not fits_numpy(family):
        return False
    return all(atom.top(family) < 2**61 for atom in statistic.atoms())


def has_columns(statistic: Statistic, family: Family) -> bool:
    """Return whether the values come as arrays. If not, they come window by window."""
    if statistic.is_function and family.n and fits_numpy(family):
        return statistic.has_column
    return is_named_in_numpy(statistic, family)


def _set_layout(statistic: Statistic, family: Family) -> tuple[int, int, int]:
    """Return the bits for a value, the values in a column, and the number of columns."""
    bits = digit_bits(statistic.kind, family.r)
    per_column = max(1, min(family.n, COLUMN_BITS // bits))
    return bits, per_column, -(-family.n // per_column)


def _set_columns(statistic: Named, family: Family, result: list[Candidate]) -> list[Array]:
    """Return the size of a set, or else the set as it is packed."""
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


def is_among(numbers: Array, value: Numbers) -> Array:
    """Return where some numbers equal a value, or lie in a range or a set of them."""
    if isinstance(value, int):
        is_in_reach = numbers.dtype == object or abs(value) < 2**62
        return numbers == value if is_in_reach else np.zeros((1, 1), bool)
    if numbers.dtype == object:
        return np.vectorize(value.__contains__, [bool])(numbers)
    low, high = int(numbers.min()), int(numbers.max())
    if high - low < 2**16:
        return np.array([k in value for k in range(low, high + 1)])[numbers.astype(np.intp) - low]
    return np.isin(numbers, [k for k in np.unique(numbers).tolist() if k in value])


class Columns:
    """The statistics of one block. Those of one row of the table share its kernel's result."""

    def __init__(self, block: Block) -> None:
        self.block, self.family = block, block.family
        self._results: dict[Definition, Any] = {}
        self._images: dict[str, Columns] = {}

    def __getitem__(self, statistic: Statistic) -> list[Array]:
        return statistic.columns(self)

    def of_name(self, statistic: Named) -> list[Array]:
        if statistic.maps:
            first, *rest = statistic.maps
            if first not in self._images:
                self._images[first] = Columns(mapped(self.block, first))
            return self._images[first].of_name(replace(statistic, maps=tuple(rest)))
        if (row := statistic.definition) not in self._results:
            self._results[row] = self._of_row(row)
        result = self._results[row]
        return _set_columns(statistic, self.family, result) if row.is_set else [result]

    def _of_row(self, row: Definition) -> Array | list[Candidate]:
        terms = row.terms(self.family) or ()
        if row.is_set:
            return list(KERNELS.get(row.name, partial(term_members, terms))(self.block))
        if row.name in KERNELS:
            return KERNELS[row.name](self.block)
        return self.of_terms(terms, row.top(self.family.r, self.family.n))

    def of_terms(self, terms: Sequence[Term], top: int) -> Array:
        return term_sum(terms, top, self.block) if terms else np.zeros((1, 1), np.int8)

    def of_character(self, character: Character) -> Array:
        return classical_kernels.character(character, self.block)

    def of_pattern(self, counted: Occurrences) -> Array:
        block = doubled(self.block.kept()) if counted.is_global else self.block
        found = occurrence_counts(counted.pattern(self.family), block, counted.shaded)
        return block.spread(found).reshape(self.block.shape) if counted.is_global else found

    def equals(self, statistic: Statistic, value: Any) -> Array:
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


def unpack_columns(family: Family, statistics: Sequence[Statistic], counts: Counts) -> Counts:
    """Turn counts by columns into counts by plain values."""
    if not counts or not statistics:
        return counts

    def unpack(statistic: Statistic, *parts: int) -> Any:
        bits, per_column, _ = _set_layout(statistic, family)
        packed = sum(part << k * bits * per_column for k, part in enumerate(parts))
        return statistic.plain(family, packed)

    columns, values = zip(*counts, strict=True), list[Iterable[Any]]()
    for s in statistics:
        if has_columns(s, family) and (s.kind.is_set or s.is_function):
            width = _set_layout(s, family)[2] if s.kind.is_set else 1
            values.append(map(cache(partial(unpack, s)), *islice(columns, width)))
        else:
            values.append(next(columns))
    return dict(zip(zip(*values, strict=True), counts.values(), strict=True))
