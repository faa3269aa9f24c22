"""
A monomial as one integer, so that monomials multiply by adding.

Its low part, below ``span``, is an *exponent* that holds the widest numerical statistics, so that
one dense polynomial has all their terms. The others go into the bits of a *key*, and only the keys
that occur are stored.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache, partial
from operator import mul
from typing import Any

from ...statistics import Kind, Rule, Statistic
from ...statistics.packed_sets import digit_bits, unpack_set
from .. import Counts
from ..request import Tracked

#: By key, a polynomial in the exponent, in any form that adds and multiplies.
Sum = dict[int, Any]


class Layout:
    """The places of some statistics, at most ``dense`` of them in the exponent."""

    def __init__(self, tracked: Tracked, dense: int) -> None:
        self.family, caps = tracked.board.family, tracked.caps
        widest = sorted(tracked.numbers, key=tracked.top, reverse=True)
        # Only a lone exponent can be cut off at a cap.
        self.dense = [s for s in widest if dense == 1 or s not in caps][:dense]
        #: The unit and the radix of each statistic.
        self._digits: dict[Statistic, tuple[int, int]] = {}
        self.span = 1
        for s in self.dense:
            self._digits[s] = self.span, tracked.full_top(s) + 1
            self.span *= tracked.full_top(s) + 1
        self.capped_length = sum(caps[s] + 1 for s in self.dense if s in caps)
        #: A key is over a cap if ``key + bias`` has a bit of ``overflow``.
        self.bias = self.overflow = shift = 0
        for s in tracked.statistics:
            if s in self.dense or s.rule is Rule.CHARACTER:
                continue
            is_number = s.kind is Kind.NUMBER
            bits = (
                tracked.full_top(s).bit_length()
                if is_number
                else self.family.n * digit_bits(s.kind, self.family.r)
            )
            self._digits[s] = self.span << shift, 1 << bits
            if s in caps:
                self.bias += (1 << bits) - 1 - caps[s] << shift
                self.overflow += 1 << shift + bits
            shift += bits + (s in caps)
        # A character comes last, so that taking the whole key modulo one number reduces it.
        self.modulus = tracked.order << shift
        last = self.span << shift, tracked.order
        self._digits = {s: self._digits.get(s, last) for s in tracked.statistics}
        self.units = {s: unit for s, (unit, _) in self._digits.items()}

    def monomial(self, gains: Iterable[Any]) -> Any:
        """Return the monomial for what each statistic gains."""
        return sum(map(mul, gains, self.units.values())) % (self.modulus * self.span)

    def by_key(self, counts: Mapping[int, int]) -> dict[int, dict[int, int]]:
        """Return the counts of some monomials, by key and then by exponent."""
        found: dict[int, dict[int, int]] = defaultdict(dict)
        for monomial, count in counts.items():
            key, exponent = divmod(monomial, self.span)
            found[key][exponent] = count
        return found

    def unpack(self, terms: Iterable[tuple[int, Iterable[tuple[int, Any]]]]) -> Counts:
        """Return the counts, given each key with its exponents and their coefficients."""
        digits = [(i, s, *digit) for i, (s, digit) in enumerate(self._digits.items())]
        dense = [(i, unit, radix) for i, s, unit, radix in digits if s in self.dense]
        sparse = [
            (
                i,
                unit // self.span,
                radix,
                int if s.kind is Kind.NUMBER else cache(partial(unpack_set, s.kind, self.family.r)),
            )
            for i, s, unit, radix in digits
            if s not in self.dense
        ]
        row: list[Any] = [0] * len(digits)
        counts = {}
        for key, coefficients in terms:
            for index, unit, radix, read in sparse:
                row[index] = read(key // unit % radix)
            for exponent, count in coefficients:
                if count:
                    for index, unit, radix in dense:
                        row[index] = exponent // unit % radix
                    counts[tuple(row)] = count
        return counts
