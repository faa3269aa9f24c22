"""
A monomial as two integers that add when monomials multiply.

The widest numerical statistics go into an *exponent*, so that one dense polynomial holds all
their terms. The others go into the bits of a *key*, and only the keys that occur are stored.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from ...statistics import Kind, Rule, Statistic
from ...words.board import Board
from .. import Counts
from .entries import Cell, added_letter, by_color, cells, open_places, range_size, side_of

#: By key, the coefficient of each exponent.
Terms = dict[int, Counter[int]]


def digit_bits(statistic: Statistic, r: int) -> int:
    """Return the bits that a set takes for each base value: 0 if absent, else 1 + the color."""
    return r.bit_length() if statistic.kind is Kind.LETTERS else 1


def unpack_set(statistic: Statistic, r: int, packed: int) -> tuple[Any, ...]:
    bits, kind, members = digit_bits(statistic, r), statistic.kind, []
    while packed:
        index = (packed.bit_length() - 1) // bits
        digit = packed >> index * bits
        packed -= digit << index * bits
        value = index + kind.least_member
        members.append((digit - 1, value) if kind is Kind.LETTERS else value)
    return tuple(reversed(members))


def add_product(total: dict[int, Any], left: dict[int, Any], right: dict[int, Any]) -> None:
    """Add to ``total`` the product of two sums of keys, with coefficients in any ring."""
    for right_key, factor in right.items():
        for left_key, coefficient in left.items():
            key, term = left_key + right_key, coefficient * factor
            total[key] = total[key] + term if key in total else term


class Packing:
    """The places of some distinct statistics, at most ``dense`` of them in the exponent."""

    def __init__(self, board: Board, statistics: Sequence[Statistic], dense: int) -> None:
        self.board, self.statistics, self.side = board, statistics, side_of(statistics)
        r, _, n, _ = board.family
        numbers = [s for s in statistics if s.kind is Kind.NUMBER]
        numbers.sort(key=lambda s: s.rule is not Rule.WEIGHT)
        #: The stride and radix of each statistic in the exponent.
        self.strides: dict[Statistic, tuple[int, int]] = {}
        stride = 1
        for statistic in numbers[:dense]:
            radix = 1 + (self._top_weight() if statistic.rule is Rule.WEIGHT else n)
            self.strides[statistic] = stride, radix
            stride *= radix
        #: The shift and width of each statistic in the key.
        self.fields: dict[Statistic, tuple[int, int]] = {}
        shift = 0
        for statistic in statistics:
            if statistic not in self.strides:
                width = n.bit_length() if statistic in numbers else n * digit_bits(statistic, r)
                self.fields[statistic] = shift, width
                shift += width

    def _top_weight(self) -> int:
        family = self.board.family
        return sum(
            max(
                cell.weights(family)[-1]
                for cell in cells(family, (), j, open_places(self.board, j))
            )
            for j in range(1, family.n + 1)
        )

    def terms(self, j: int, places: range, is_record: bool = False) -> Terms:
        """Return the sum of the monomials of entry ``j``, over ``places`` and all colors."""
        family = self.board.family
        weighed = any(s.rule is Rule.WEIGHT for s in self.statistics)
        of_letters = [s for s in self.statistics if s.kind is Kind.LETTERS]
        terms: Terms = defaultdict(Counter)
        for whole in cells(family, self.statistics, j, places):
            shows_color = any(
                added_letter(s, family.r, self.side, whole, is_record) for s in of_letters
            )
            for cell in by_color(whole) if shows_color else [whole]:
                key, exponent = self._monomial(cell, is_record)
                if weighed:
                    for weight, count in cell.weight_counts(family):
                        terms[key][exponent + weight] += count
                else:
                    terms[key][exponent] += len(cell.places) * range_size(cell.colors)
        return terms

    def _monomial(self, cell: Cell, is_record: bool) -> tuple[int, int]:
        """Return the key and exponent of a cell, less its weight."""
        r = self.board.family.r
        key = exponent = 0
        for statistic in self.statistics:
            if statistic.rule is Rule.WEIGHT:
                continue
            letter = added_letter(statistic, r, self.side, cell, is_record)
            if letter is None:
                continue
            if statistic in self.strides:
                exponent += self.strides[statistic][0]
                continue
            color, value = letter
            digit = color + 1 if statistic.kind is Kind.LETTERS else 1
            position = 0 if statistic.kind is Kind.NUMBER else value - 1
            key += digit << self.fields[statistic][0] + position * digit_bits(statistic, r)
        return key, exponent

    def unpack(self, terms: Iterable[tuple[int, Iterable[tuple[int, Any]]]]) -> Counts:
        """Return the counts, given each key with its exponents and their coefficients."""
        r = self.board.family.r
        dense = [(self.statistics.index(s), *place) for s, place in self.strides.items()]
        sparse = [(self.statistics.index(s), s, *place) for s, place in self.fields.items()]
        row: list[Any] = [0] * len(self.statistics)
        counts = {}
        for key, coefficients in terms:
            for index, statistic, shift, width in sparse:
                row[index] = (key >> shift) & ((1 << width) - 1)
                if statistic.kind is not Kind.NUMBER:
                    row[index] = unpack_set(statistic, r, row[index])
            for exponent, count in coefficients:
                if count:
                    for index, stride, radix in dense:
                        row[index] = exponent // stride % radix
                    counts[tuple(row)] = count
        return counts
