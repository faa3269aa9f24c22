"""A linear relation among the values at nearby sizes, their derivatives, and their dilations."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

from .values import coefficients, from_coefficients


class Summand(NamedTuple):
    """P(n - shift), perhaps changed in one of the ways below; or the number 1, with no shift."""

    shift: int | None
    #: The indices of up to two variables to differentiate by.
    derivative: int | None = None
    second_derivative: int | None = None
    #: The indices of t and of q, and an exponent d: put q^d t in the place of t.
    dilation: tuple[int, int, int] | None = None

    @property
    def is_leading(self) -> bool:
        """Whether it holds the value that a relation is to predict."""
        return self == LEADING

    @property
    def derivatives(self) -> list[int]:
        return [index for index in (self.derivative, self.second_derivative) if index is not None]

    @property
    def is_plain(self) -> bool:
        return not (self.derivatives or self.dilation)


LEADING, ONE = Summand(0), Summand(None)


class Monomial(NamedTuple):
    """A power of n, times a power of q^n, times some powers of the variables."""

    of_n: int
    of_q_to_n: int
    of_variables: tuple[int, ...]

    @property
    def is_constant(self) -> bool:
        """Whether it is the same at each size."""
        return not (self.of_n or self.of_q_to_n)

    def at(self, ring: Any, q: int, n: int) -> Any:
        """The variable with the index ``q`` is the q of q^n."""
        exponents = (e + self.of_q_to_n * n * (i == q) for i, e in enumerate(self.of_variables))
        return from_coefficients(ring, {tuple(exponents): n**self.of_n})


#: A monomial times a summand: one unknown of a relation. In ``equations.py`` a summand is a
#: product.
Column = tuple[Any, Monomial]
#: It gives the value of a summand at a size.
Sequences = Callable[[Any, int], Any]


def summand_at(ring: Any, values: Mapping[int, Any], summand: Summand, n: int) -> Any:
    if summand.shift is None:
        return ring.one()
    value = values[n - summand.shift]
    for index in summand.derivatives:
        value = value.derivative(ring.gen(index))
    if summand.dilation is None:
        return value
    t, q, power = summand.dilation
    terms = coefficients(value).items()
    return from_coefficients(
        ring, {(*e[:q], e[q] + power * e[t], *e[q + 1 :]): c for e, c in terms}
    )


class Relation(NamedTuple):
    """
    From the size ``start`` on, the columns times their coefficients sum to 0.

    EXAMPLES:

    The factorials satisfy P(n) - n P(n - 1) = 0::

        sage: from sage_sortidx.guessing.relations import *
        sage: terms = {(LEADING, Monomial(0, 0, ())): 1, (Summand(1), Monomial(1, 0, ())): -1}
        sage: Relation(terms, q=0, start=1).next_value(QQ, {3: 6}, 4)
        24
    """

    terms: dict[Column, int]
    q: int
    start: int

    @property
    def reach(self) -> int:
        """How far back it looks."""
        return max(summand.shift or 0 for summand, _ in self.terms)

    @property
    def fits_format_5(self) -> bool:
        return all(summand == Summand(*summand[:2]) for summand, _ in self.terms)

    def coefficients_at(self, ring: Any, n: int) -> dict[Any, Any]:
        """Return the coefficient of each summand at one size."""
        found = {summand: ring.zero() for summand, _ in self.terms}
        for (summand, monomial), c in self.terms.items():
            found[summand] += c * monomial.at(ring, self.q, n)
        return found

    def next_value(self, ring: Any, earlier: Mapping[int, Any], n: int) -> Any | None:
        """Solve for P(n). Return None if its coefficient vanishes here, or does not divide."""
        factors, value_of = self.coefficients_at(ring, n), partial(summand_at, ring, earlier)
        leading = factors.pop(LEADING)
        rest = sum((c * value_of(summand, n) for summand, c in factors.items()), ring.zero())
        return exact_quotient(-rest, leading)

    def to_stored(self) -> tuple[Any, ...]:
        fields = 2 if self.fits_format_5 else None
        terms = [(tuple(s)[:fields], tuple(m), c) for (s, m), c in self.terms.items()]
        return terms, self.q, self.start

    @staticmethod
    def from_stored(terms: Sequence[tuple[Any, ...]], q: int, start: int) -> "Relation":
        return Relation({(Summand(*s), Monomial(*m)): c for s, m, c in terms}, q, start)


def exact_quotient(dividend: Any, divisor: Any) -> Any | None:
    """Divide rational numbers or polynomials; return None if that cannot be done exactly."""
    if not divisor:
        return None
    quotient, remainder = dividend.quo_rem(divisor)
    return None if remainder else quotient
