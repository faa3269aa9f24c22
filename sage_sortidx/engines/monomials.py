"""
A monomial as one integer, so that monomials multiply by adding.

Its low part, below ``span``, is an *exponent* that holds the widest numerical statistics, so that
one dense polynomial has all their terms. The others go into the bits of a *key*, and only the keys
that occur are stored.

A number that has a cap gets a spare bit above its field of the key. Say that the field has four
bits and the cap is 9. Adding 6 then reaches the spare bit, 16, just when the number is 10 or more.
One addition and one AND test all the caps at once.

EXAMPLES:

In S_4, maj fills the exponent, and des has two bits of the key and a spare one. Its cap is 1::

    sage: from sage_sortidx import *
    sage: from sage_sortidx.engines.monomials import Layout
    sage: from sage_sortidx.engines.tracked import Request, Tracked
    sage: from sage_sortidx.statistics import read_name
    sage: X = PlainPermutations(4).where(des=1)
    sage: layout = Layout(Tracked(Request(X._selection, [read_name('maj')])), 1r)
    sage: key, exponent = divmod(layout.monomial([5r, 2r]), layout.span); key, exponent
    (2, 5)
    sage: bool(key + layout.cap_offset & layout.spare_bits)
    True
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache, partial
from operator import mul
from typing import Any

from ..protocols import Counts
from ..statistics import Rule, Statistic
from ..statistics.named.packed_sets import digit_bits
from .tracked import Tracked

#: By key, a polynomial in the exponent, in any form that adds and multiplies.
Sum = dict[int, Any]


class Layout:
    """The places of some statistics. Up to ``dense`` of them, ``among`` some, are the exponent."""

    def __init__(
        self, tracked: Tracked, dense: int, among: Iterable[Statistic] | None = None
    ) -> None:
        self.family, self._tracked = tracked.board.family, tracked
        widest = sorted(tracked.numbers if among is None else among, key=tracked.top, reverse=True)
        # Only a lone exponent can be cut off at a cap.
        self.dense = [s for s in widest if dense == 1 or s not in tracked.caps][:dense]
        #: The unit and the radix of each statistic.
        self._digits: dict[Statistic, tuple[int, int]] = {}
        self._lay_out_exponent()
        key_bits = self._lay_out_key()
        # A character comes last, so that taking the whole key modulo one number reduces it.
        self.modulus = tracked.order << key_bits
        last = self.span << key_bits, tracked.order
        self._digits = {s: self._digits.get(s, last) for s in tracked.statistics}
        self.units = {s: unit for s, (unit, _) in self._digits.items()}

    def _lay_out_exponent(self) -> None:
        tracked, self.span = self._tracked, 1
        for s in self.dense:
            self._digits[s] = self.span, tracked.full_top(s) + 1
            self.span *= tracked.full_top(s) + 1
        #: How many coefficients a cap leaves to a polynomial, or 0 if there is no cap.
        self.capped_length = sum(tracked.caps[s] + 1 for s in self.dense if s in tracked.caps)

    def _lay_out_key(self) -> int:
        """Give each other number or set a field. Return the number of bits that they take."""
        tracked, shift = self._tracked, 0
        #: A key is over a cap if ``key + cap_offset`` has one of the ``spare_bits``.
        self.cap_offset = self.spare_bits = 0
        for s in tracked.statistics:
            if s in self.dense or s.rule is Rule.CHARACTER:
                continue
            if not s.kind.is_set:
                bits = tracked.full_top(s).bit_length()
            else:
                bits = self.family.n * digit_bits(s.kind, self.family.r)
            self._digits[s] = self.span << shift, 1 << bits
            if s in tracked.caps:
                self.cap_offset += (2**bits - 1 - tracked.caps[s]) << shift
                self.spare_bits += 2**bits << shift
                bits += 1
            shift += bits
        return shift

    def monomial(self, gains: Iterable[int]) -> int:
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
        dense, sparse = [], []
        for index, (s, (unit, radix)) in enumerate(self._digits.items()):
            if s in self.dense:
                dense.append((index, unit, radix))
            else:
                read = cache(partial(s.plain, self.family))
                sparse.append((index, unit // self.span, radix, read))
        row: list[Any] = [0] * len(self._digits)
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
