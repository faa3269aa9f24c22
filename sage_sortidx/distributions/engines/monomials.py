"""
A monomial as two integers that add when monomials multiply.

The widest numerical statistics go into an *exponent*, so that one dense polynomial holds all
their terms. The others go into the bits of a *key*, and only the keys that occur are stored.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Any

from ...statistics import Kind, Rule, Statistic
from ...statistics.characters import character_in
from ...words.family import Family, Letter
from .. import Counts

#: By key, a polynomial in the exponent, in any form that adds and multiplies.
Sum = dict[int, Any]
#: The values that some sets must have.
Required = Mapping[Statistic, tuple[Any, ...]]


def digit_bits(statistic: Statistic, r: int) -> int:
    """Return the bits that a set takes for each base value: 0 if absent, else 1 + the color."""
    return r.bit_length() if statistic.kind is Kind.LETTERS else 1


def pack_set(statistic: Statistic, r: int, members: Iterable[Any]) -> int:
    """Return a set as one integer. A member is a letter or, where colors do not count, a value."""
    bits, kind, packed = digit_bits(statistic, r), statistic.kind, 0
    for member in members:
        color, value = member if isinstance(member, tuple) else (0, member)
        packed += (color + 1 if kind is Kind.LETTERS else 1) << (value - kind.least_member) * bits
    return packed


def unpack_set(statistic: Statistic, r: int, packed: int) -> tuple[Any, ...]:
    bits, kind, members = digit_bits(statistic, r), statistic.kind, []
    while packed:
        index = (packed.bit_length() - 1) // bits
        digit = packed >> index * bits
        packed -= digit << index * bits
        value = index + kind.least_member
        members.append((digit - 1, value) if kind is Kind.LETTERS else value)
    return tuple(reversed(members))


def add_to(total: Sum, part: Sum) -> None:
    for key, coefficient in part.items():
        total[key] = total[key] + coefficient if key in total else coefficient


def coefficients(packed: Any, width: int) -> Iterator[tuple[int, int]]:
    """Read a polynomial that is held as one integer, with ``width`` bytes to a coefficient."""
    # Beside a set, most of the low coefficients are 0.
    lowest = packed.trailing_zero_bits() // (8 * width)
    data = int(packed).to_bytes(packed.nbits() // 8 + 1, "little")
    for exponent, start in enumerate(range(lowest * width, len(data), width), lowest):
        yield exponent, int.from_bytes(data[start : start + width], "little")


class Layout:
    """The places of some distinct statistics, at most ``dense`` of them in the exponent."""

    def __init__(
        self,
        family: Family,
        statistics: Sequence[Statistic],
        tops: Mapping[Statistic, int],
        required: Required,
        dense: int,
    ) -> None:
        self.family, self.statistics, self.required = family, statistics, required
        numbers = [s for s in tops if s.rule is not Rule.CHARACTER]
        widest = sorted(numbers, key=lambda s: (s.rule is not Rule.WEIGHT, -tops[s]))
        #: The stride and radix of each statistic in the exponent.
        self.strides: dict[Statistic, tuple[int, int]] = {}
        stride = 1
        for statistic in widest[:dense]:
            self.strides[statistic] = stride, tops[statistic] + 1
            stride *= tops[statistic] + 1
        #: The shift and width of each statistic in the key.
        self.fields: dict[Statistic, tuple[int, int]] = {}
        shift = 0
        for s in statistics:
            if s not in self.strides and s.rule is not Rule.CHARACTER:
                width = tops[s].bit_length() if s in tops else family.n * digit_bits(s, family.r)
                self.fields[s] = shift, width
                shift += width
        # A character comes last, so that taking the whole key modulo one number reduces it.
        order = chi.order if (chi := character_in(statistics)) else 1
        self.fields |= {s: (shift, order.bit_length()) for s in statistics if character_in([s])}
        self.plain_keys, self.modulus = 1 << shift, order << shift

    def monomial(self, added: Iterable[tuple[Statistic, int | Letter | None]]) -> tuple[int, int]:
        """Return the key and exponent, given what each statistic gains: an amount or a letter."""
        key = exponent = 0
        for statistic, gain in added:
            if gain is None:
                continue
            if isinstance(gain, tuple):
                gain = (
                    1
                    if statistic.kind is Kind.NUMBER
                    else pack_set(statistic, self.family.r, [gain])
                )
            if statistic in self.strides:
                exponent += gain * self.strides[statistic][0]
            else:
                key += gain << self.fields[statistic][0]
        return key, exponent

    def pruned(
        self, part: Sum, low: int, high: int, only: Callable[[Statistic], bool] | None = None
    ) -> Sum:
        """Drop the keys in which a required set is wrong from ``low`` to ``high``."""
        mask = target = 0
        for s in filter(only, self.required):
            bits, shift = digit_bits(s, self.family.r), self.fields[s][0]
            start = shift + (low - s.kind.least_member) * bits
            own_mask = ((1 << (high - low + 1) * bits) - 1) << start
            mask |= own_mask
            target |= (pack_set(s, self.family.r, self.required[s]) << shift) & own_mask
        return {key: value for key, value in part.items() if key & mask == target} if mask else part

    def add_product(self, total: Sum, left: Sum, right: Sum) -> None:
        for right_key, factor in right.items():
            for left_key, coefficient in left.items():
                key, term = (left_key + right_key) % self.modulus, coefficient * factor
                total[key] = total[key] + term if key in total else term

    def unpack(self, terms: Iterable[tuple[int, Iterable[tuple[int, Any]]]]) -> Counts:
        """Return the counts, given each key with its exponents and their coefficients."""
        r = self.family.r
        dense = [(self.statistics.index(s), *place) for s, place in self.strides.items()]
        sparse = [(self.statistics.index(s), *place) for s, place in self.fields.items()]
        row: list[Any] = [0] * len(self.statistics)
        sets = {
            index: cache(partial(unpack_set, s, r))
            for index, s in enumerate(self.statistics)
            if s.kind is not Kind.NUMBER
        }
        counts = {}
        for key, coefficients in terms:
            for index, shift, width in sparse:
                row[index] = (key >> shift) & ((1 << width) - 1)
                if index in sets:
                    row[index] = sets[index](row[index])
            for exponent, count in coefficients:
                if count:
                    for index, stride, radix in dense:
                        row[index] = exponent // stride % radix
                    counts[tuple(row)] = count
        return counts
