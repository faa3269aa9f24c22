"""What a statistic asks for to find its columns: one for a number, and some for a set."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache, partial

import numpy as np

from ...patterns.containment import Bars
from ...patterns.pattern_kernels import doubled, extended_counts, occurrence_counts
from ...patterns.shading import Shading
from ...windows.blocks import Array, Block, integer_type
from ...windows.family import Family, Word
from ..named.packed_sets import digit_bits
from ..named.table import Definition, Kind
from ..terms import Term
from . import classical_kernels, paper_kernels
from .cycle_kernels import cycle_sum, orders
from .map_kernels import insertion_code, mapped, sorting_code
from .paper_kernels import Candidate, total_color
from .term_kernels import term_members, term_sum

#: A set is spread over columns of this many bits.
COLUMN_BITS = 62
_TUNED_NUMBERS = paper_kernels.NUMBERS | classical_kernels.NUMBERS


def set_layout(kind: Kind, family: Family) -> tuple[int, int, int]:
    """Return the bits for a value, the values in a column, and the number of columns."""
    bits = digit_bits(kind, family.r)
    per_column = max(1, min(family.n, COLUMN_BITS // bits))
    return bits, per_column, -(-family.n // per_column)


def _number(block: Block, row: Definition) -> Array:
    if tuned := _TUNED_NUMBERS.get(row.name):
        return tuned(block)
    return term_sum(row.terms(block.family) or (), row.top(block.family.r, block.family.n), block)


def _candidates(block: Block, row: Definition) -> list[Candidate]:
    tuned = paper_kernels.SETS.get(row.name)
    return list(tuned(block) if tuned else term_members(row.terms(block.family) or (), block))


class Kernels:
    """The NumPy code for one block. Statistics from one row of the table share its result."""

    def __init__(self, block: Block) -> None:
        self.block, self.family = block, block.family
        self.number = cache(partial(_number, block))
        self.candidates = cache(partial(_candidates, block))
        #: The kernels of the block's image under a map.
        self._after = cache(lambda name: Kernels(mapped(block, name)))
        #: Those of its codes: the sorting code if the argument is true, or else the insertion code.
        self.of_code = cache(
            lambda is_sorting: Kernels((sorting_code if is_sorting else insertion_code)(block))
        )

    def after(
        self, maps: Sequence[str], columns: Callable[["Kernels"], list[Array]]
    ) -> list[Array]:
        """Return some columns of the image under some maps, laid out as this block is."""
        image = self
        for name in maps:
            image = image._after(name)
        if image.block.shape == self.block.shape:
            return columns(image)
        return [image.block.spread(column).reshape(self.block.shape) for column in columns(image)]

    def of_terms(self, terms: Sequence[Term], top: int) -> Array:
        return term_sum(terms, top, self.block)

    def of_character(self, exponent: Callable[[int, Array], Array], order: int) -> Array:
        """``exponent`` takes the parity of the base permutation, and the total color."""
        parity = np.bitwise_xor.reduce(self.block.smaller_after(), axis=0) & 1
        # In Python's integers, as the product of two colors need not fit in NumPy's.
        color = total_color(self.block).astype(object if self.family.r >> 30 else np.int64)
        even, odd = (exponent(k, color).astype(integer_type(order)) for k in (0, 1))
        return even + parity.astype(even.dtype)[:, None] * (odd - even)

    def of_cycles(self, of_cycle: Callable[[int, int], int], top: int) -> Array:
        return cycle_sum(of_cycle, top, self.block)

    def of_order(self, top: int) -> Array:
        return orders(top, self.block)

    def of_pattern(
        self, pattern: Word, shaded: Shading, bars: Bars | None, is_global: bool
    ) -> Array:
        searched = doubled(self.block.kept()) if is_global else self.block
        found = occurrence_counts(pattern, searched, shaded)
        if bars:
            found = found - extended_counts(bars, searched)
        return searched.spread(found).reshape(self.block.shape) if is_global else found

    def packed(self, kind: Kind, members: Iterable[Candidate]) -> list[Array]:
        """Return a set as ``packed_sets`` packs it; or its size, if the kind is a number."""
        if kind is Kind.NUMBER:
            zero = np.zeros((1, 1), integer_type(self.family.n))
            return [sum((is_member.view(np.int8) for is_member, _, _ in members), zero)]
        bits, per_column, count = set_layout(kind, self.family)
        dtype = integer_type(2 ** (bits * per_column) - 1)
        columns = [np.zeros((1, 1), dtype)] * count
        for is_member, value, color in members:
            digit = is_member.astype(dtype)
            if kind is Kind.LETTERS:
                digit = digit * (color + 1).astype(dtype)
            column, position = np.divmod(value.astype(np.int64) - kind.least_member, per_column)
            shifted = digit << (position * bits).astype(dtype)
            for k in range(column.min(), column.max() + 1):
                columns[k] = columns[k] | (shifted if count == 1 else shifted * (column == k))
        return columns
