"""
Write a coefficient as a paper would: factored, and with q-integers.

A coefficient is a quotient of polynomials in n, in the variables, and in Q, which stands for q^n.
Each factor 1 - q^d of its denominator goes into q-integers if it can. Here [m]_q is
(1 - q^m)/(1 - q), and so (q^a - q^b)/(1 - q) is q^a [b - a]_q. We pair each power of q with the
next one of the other sign, and so a factor with no negative coefficient gets no subtraction.

EXAMPLES::

    sage: from sage_sortidx.guessing.text.writing import Writer
    sage: writer = Writer(['q', 't'], 0r, 'n')
    sage: n, Q, q, t = writer.ring.gens()
    sage: writer.quotient((1 - Q) * (q + Q), q * (1 - q))[1].text
    '[n]_q (1 + q^(n - 1))'
    sage: writer.written(t + (q^2 - Q^2) / (1 - q^2)).text
    't + q^2 [n - 1]_(q^2)'
"""

import re
from collections import Counter, defaultdict, deque
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import combinations, islice, starmap
from math import prod
from operator import add, sub
from typing import Any, NamedTuple

from sage.arith.misc import gcd
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from ...display.markup import Cell
from ..relations import exact_quotient
from ..values import coefficients
from .cells import (
    ONE,
    Signed,
    grouped_if,
    joined,
    number,
    over,
    plus,
    power,
    q_integer,
    symbol,
    times,
)

#: A q-integer is sought in q to q^d for this d, and as [bn + a] for a up to this size.
MAX_STEP, MAX_OFFSET = 6, 8
#: So many factors are tried for two or three that read better as one.
MOST_MERGED = 10
#: The b and the a of a power q^(bn + a).
Exponent = tuple[int, int]
#: The c, the start and the end of c (q^start - q^end).
Interval = tuple[Any, Exponent, Exponent]


class _Factored(NamedTuple):
    constant: Any
    #: Those of a monomial in the generators.
    exponents: list[int]
    cells: list[Cell]


def _has_both_signs(polynomial: Any) -> bool:
    return len({c > 0 for c in polynomial.coefficients()}) > 1


def _subtracts(cell: Cell) -> bool:
    """Return whether there is a minus sign, other than in a size or an exponent."""
    return "-" in re.sub(r"\[[^]]*\]|\^\([^)]*\)", "", cell.text)


def _merged(factors: list[Any]) -> list[Any]:
    """Multiply out some factors, where that gives 1 + q^3 or 1 - t^2 and so saves a subtraction."""
    free_of_n = [k for k, f in enumerate(factors) if not f.degrees()[0] and len(f.exponents()) > 1]
    for size in (2, 3) if len(free_of_n) <= MOST_MERGED else ():
        for some in combinations(free_of_n, size):
            whole: Any = prod(factors[k] for k in some)
            is_better = not _has_both_signs(whole) or len(whole.exponents()) == 2
            if is_better and any(_has_both_signs(factors[k]) for k in some):
                return _merged([whole, *(f for k, f in enumerate(factors) if k not in some)])
    return factors


def _intervals(terms: Mapping[Exponent, Any]) -> list[Interval] | None:
    """Write a sum of powers as one of some c (q^start - q^end), if its coefficients sum to 0."""
    found, unmatched = [], deque[tuple[Any, Exponent]]()
    for end, c in sorted(terms.items()):
        while c and unmatched and unmatched[0][0] * c < 0:
            height, start = unmatched.popleft()
            taken = height if abs(height) <= abs(c) else -c
            found.append((taken, start, end))
            c += taken
            if height != taken:
                unmatched.appendleft((height - taken, start))
        if c:
            unmatched.append((c, end))
    return None if unmatched else found


def _with_equal_lengths(
    intervals: list[Interval],
) -> list[Interval]:
    """
    Cut the end off a long interval to match the last one: [2n - 1] is [n - 1] + q^(n - 1) [n].
    """
    _, last_start, last_end = intervals[-1]
    length, found = tuple(map(sub, last_end, last_start)), list[Interval]()
    for c, start, end in intervals:
        middle = end[0] - length[0], end[1] - length[1]
        is_cut = length[0] and middle[0] > start[0] and middle[1] >= 0
        found += [(c, start, middle), (c, middle, end)] if is_cut else [(c, start, end)]
    return found


class Writer:
    """
    It writes in some variables, of which that with the index ``q`` is the q, and in an index.

    If it is ``of_series``, the last variable is z, and a polynomial goes by the powers of z.
    """

    def __init__(self, names: Sequence[str], q: int, index: str, of_series: bool = False) -> None:
        self.variables, self._q, self._index = list(map(symbol, names)), q, symbol(index)
        self._of_series = of_series
        #: Its generators are the index, Q and the variables.
        self.ring = PolynomialRing(QQ, len(names) + 2, "x")

    def lifted(self, value: Any) -> Any:
        """Return a number, or a polynomial in the first variables, as an element of ``ring``."""
        padding = (0,) * self.ring.ngens()
        terms = {
            (0, 0, *key, *padding)[: len(padding)]: c for key, c in coefficients(value).items()
        }
        return self.ring(terms or 0)

    def in_index(self, terms: Mapping[int, Any]) -> Cell:
        """Write a polynomial in the index alone, from its highest power down."""

        def term(exponent: int, c: Any) -> Cell:
            parts = number(c.numerator()), power(self._index, exponent)
            is_product = exponent and c.numerator() != 1
            return over(
                joined(parts, "", "") if is_product else times(*parts), number(c.denominator())
            )

        return plus((c < 0, term(k, abs(QQ(c)))) for k, c in sorted(terms.items())[::-1] if c)

    def _monomial(self, of_q_to_n: int, exponents: Sequence[int]) -> Cell:
        powers = (
            self.in_index({1: of_q_to_n * (i == self._q), 0: e}) for i, e in enumerate(exponents)
        )
        return times(*map(power, self.variables, powers))

    def _order(self, key: tuple[int, ...]) -> tuple[Any, ...]:
        """Terms go by their power of q, and then from the lowest degree up."""
        of_q_to_n, *exponents = key
        return of_q_to_n, exponents[self._q :][:1], sum(exponents), exponents[::-1]

    def _terms(self, polynomial: Any, q_shift: int = 0) -> list[Signed]:
        """Write the terms of a polynomial over q^q_shift, each with a polynomial in the index."""
        z = self.ring.gens()[-1]
        if self._of_series and polynomial.degree(z) > 0:
            parts = (polynomial.coefficient({z: k}) for k in range(polynomial.degree(z) + 1))
            return [self.quotient(c * z**k, self.ring.one()) for k, c in enumerate(parts) if c]
        by_monomial = defaultdict[tuple[int, ...], dict[int, Any]](dict)
        for (of_n, *rest), c in coefficients(polynomial).items():
            by_monomial[tuple(rest)][of_n] = c
        found = []
        for key in sorted(by_monomial, key=self._order):
            terms, (of_q_to_n, *exponents) = by_monomial[key], key
            if q_shift:
                exponents[self._q] -= q_shift
            monomial, sign = self._monomial(of_q_to_n, exponents), terms[max(terms)].sign()
            if monomial.text == "1":
                found += [
                    (c < 0, self.in_index({k: abs(c)})) for k, c in sorted(terms.items())[::-1]
                ]
            else:
                factor = self.in_index({k: sign * c for k, c in terms.items()})
                found.append((sign < 0, times(grouped_if(factor), monomial)))
        return found

    def value(self, value: Any) -> Cell:
        """Write a number, or a polynomial in the variables, with nothing factored."""
        below = value.denominator()
        return over(plus(self._terms(self.lifted(value * below))), number(below))

    def _q_integer(self, b: int, a: int, step: int) -> Cell:
        """Write (1 - q^(bn + a))/(1 - q^step)."""
        inside = self.in_index({1: b // step, 0: a // step})
        return q_integer(inside, power(self.variables[self._q], step))

    def _whole_q_integer(self, above: Any, step: int) -> tuple[Cell, Any] | None:
        """Split off some 1 - q^(bn + a), and return its q-integer and the rest."""
        Q, q = self.ring.gen(1), self.ring.gen(2 + self._q)
        for b in range(above.degree(Q) // step * step, 0, -step):
            for a in sorted(range(-MAX_OFFSET * step, MAX_OFFSET * step + 1, step), key=abs):
                low = max(-a, 0)
                if (rest := exact_quotient(above, q**low - q ** (a + low) * Q**b)) is not None:
                    return self._q_integer(b, a, step), rest * q**low
        return None

    def _in_q_integers(self, factor: Any, step: int) -> list[Signed] | None:
        """Write a factor, over 1 - q^step and over its least power of q, as a sum of q-integers."""
        Q, q, q_shift = self.ring.gen(1), self.ring.gen(2 + self._q), self._q_shift(factor)
        groups = defaultdict[tuple[Any, int], dict[Exponent, Any]](dict)
        for (of_n, b, *exponents), c in coefficients(factor).items():
            a, exponents[self._q] = exponents[self._q], 0
            if b % step:
                return None
            groups[self.ring.monomial(of_n, 0, *exponents), a % step][b, a] = c
        by_length = defaultdict[Exponent, Any](self.ring.zero)
        for (others, _), terms in groups.items():
            if (intervals := _intervals(terms)) is None:
                return None
            for c, (b, a), end in _with_equal_lengths(intervals):
                first, length = c * others * Q**b * q**a, (end[0] - b, end[1] - a)
                if length[0]:
                    by_length[length] += first
                else:
                    by_length[0, 0] += sum(first * q**k for k in range(0, length[1], step))
        found = self._terms(by_length.pop((0, 0), self.ring.zero()), q_shift)
        for length, part in sorted(by_length.items()):
            if part:
                found.append(
                    self._joined([], part, q**q_shift, self._q_integer(*length, step), ONE)
                )
        return found

    def _q_shift(self, factor: Any) -> int:
        """So q + q^n becomes q (1 + q^(n - 1))."""
        if not factor.degree(self.ring.gen(1)):
            return 0
        return int(min((key[2 + self._q] for key in coefficients(factor) if not key[1]), default=0))

    def _without_step(self, above: Any, step: int) -> tuple[Cell, Any] | None:
        """Write a factor of a numerator over 1 - q^step, if one allows it; and return the rest."""
        if whole := self._whole_q_integer(above, step):
            return whole
        for factor, _ in above.factor():
            factor = factor / gcd(factor.coefficients())
            if factor.degree(self.ring.gen(1)) and (terms := self._in_q_integers(factor, step)):
                sign = -1 if terms[0][0] else 1
                cell = plus((is_negative != terms[0][0], term) for is_negative, term in terms)
                rest = (
                    sign * (above // factor) * self.ring.gen(2 + self._q) ** self._q_shift(factor)
                )
                return grouped_if(cell), rest
        return None

    def _with_q_integers(self, above: Any, below: Any) -> tuple[list[Cell], Any, Any]:
        """Return the factors with q-integers, and what is left above and below."""
        if above.degree(self.ring.gen(1)) > 0:
            for step in range(MAX_STEP, 0, -1):
                rest = exact_quotient(below, 1 - self.ring.gen(2 + self._q) ** step)
                if rest is not None and (found := self._without_step(above, step)):
                    cells, above, below = self._with_q_integers(found[1], rest)
                    return [found[0], *cells], above, below
        return [], above, below

    def _factored(self, polynomial: Any) -> _Factored:
        exponents, cells = [0] * self.ring.ngens(), list[Cell]()
        if polynomial.is_constant():
            return _Factored(QQ(polynomial), exponents, cells)
        factors = [
            f / gcd(f.coefficients()) for f, times in polynomial.factor() for _ in range(times)
        ]
        constant = polynomial.lc() / prod(factor.lc() for factor in factors)
        for factor in sorted(_merged(factors), key=lambda f: (f.degrees(), f)):
            if len(keys := list(coefficients(factor))) == 1:
                constant, exponents = constant * factor.lc(), list(map(add, exponents, keys[0]))
                continue
            terms = self._terms(factor, q_shift := self._q_shift(factor))
            if q_shift:
                exponents[2 + self._q] += q_shift
            if terms[0][0]:
                constant, terms = -constant, self._terms(-factor, q_shift)
            cells.append(grouped_if(plus(terms)))
        return _Factored(constant, exponents, cells)

    def quotient(self, above: Any, below: Any, last: Cell = ONE, under: Cell = ONE) -> Signed:
        """Write a quotient of two polynomials that are not 0, with one more factor for each."""
        common = above.gcd(below)
        above, below = above // common, below // common
        ways = [self._with_q_integers(above, below)]
        if above.degree(self.ring.gen(1)) > 0 and _subtracts(self._joined(*ways[0], ONE, ONE)[1]):
            ways += islice(self._unfactored(above, below), 1)
        return self._joined(*ways[-1], last, under)

    def _unfactored(self, above: Any, below: Any) -> Iterator[tuple[list[Cell], Any, Any]]:
        """A sum of q-integers may have a factor with a subtraction. So try it in one piece."""
        q, keys = self.ring.gen(2 + self._q), coefficients(above)
        monomial = self.ring.monomial(*map(min, zip(*keys, strict=True)))
        low = below.gcd(q ** below.degree(q))
        for step in range(1, MAX_STEP + 1):
            whole = exact_quotient(above // monomial * (1 - q**step) * low, below)
            if (
                whole
                and (terms := self._in_q_integers(whole, step))
                and not _subtracts(plus(terms))
            ):
                yield [grouped_if(plus(terms))], monomial * q ** self._q_shift(whole), low

    def _joined(
        self, q_integers: list[Cell], above: Any, below: Any, last: Cell, under: Cell
    ) -> Signed:
        top, bottom = self._factored(above), self._factored(below)
        constant = top.constant / bottom.constant
        exponents = list(map(sub, top.exponents, bottom.exponents))
        ups = [max(e, 0) for e in exponents]
        if exponents[1] > 0:
            ups[2 + self._q] = exponents[2 + self._q]
        downs = list(map(sub, ups, exponents))
        numerator = self._product(abs(constant.numerator()), ups, [*q_integers, *top.cells], last)
        denominator = self._product(constant.denominator(), downs, bottom.cells, under)
        return constant < 0, over(numerator, denominator)

    def _product(
        self, constant: Any, exponents: list[int], cells: Iterable[Cell], last: Cell
    ) -> Cell:
        of_n, of_q_to_n, *of_variables = exponents
        z = ONE
        if self._of_series:
            z, of_variables[-1] = power(self.variables[-1], of_variables[-1]), 0
        front = self.in_index({of_n: constant}), self._monomial(of_q_to_n, of_variables)
        factors = list(starmap(power, Counter(cells).items()))
        has_z = [self._of_series and self.variables[-1].text in cell.text for cell in factors]
        before = (cell for cell, is_late in zip(factors, has_z, strict=True) if not is_late)
        after = (cell for cell, is_late in zip(factors, has_z, strict=True) if is_late)
        return times(*front, *before, z, *after, last)

    def signed(self, fraction: Any, last: Cell = ONE, under: Cell = ONE) -> Signed:
        """Do the same for a polynomial or an element of the field of fractions."""
        fraction = self.ring.fraction_field()(fraction)
        return self.quotient(fraction.numerator(), fraction.denominator(), last, under)

    def written(self, fraction: Any) -> Cell:
        """Write one that stands alone."""
        return plus([self.signed(fraction)] if fraction else [])
