"""What all the kinds of law share: their interface, and the evidence that each must have."""

from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import islice
from math import log2
from typing import Any, NamedTuple, Protocol

from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial

from ..runtime.progress import watched
from .values import coefficients

#: Singular, behind the polynomials in several variables, may overflow past this exponent.
MAX_JOINT_EXPONENT = 2**15 - 1
#: A law is sought in so many sizes at most, of numbers and of polynomials. It is checked at all.
SEARCHED_NUMBERS, SEARCHED_POLYNOMIALS = 100, 30
#: Later polynomials are left out of the search once the earlier ones have so many terms.
SEARCHED_TERMS = 30_000
#: A law must predict at least so many values that are not 0.
FEWEST_PREDICTIONS = 3


class Law(Protocol):
    """A rule that gives the value at every size from the ``first`` on, in some steps."""

    @property
    def kind(self) -> str: ...

    @property
    def first(self) -> int: ...

    def values(self, ring: Any, step: int) -> Iterator[tuple[int, Any]]:
        """Yield each size with its value, for ever. Raise a ``ValueError`` where there is none."""

    def to_stored(self) -> tuple[Any, ...]:
        """Return plain data, which ``from_stored`` reads."""


class Found(NamedTuple):
    """A law, with the last size that was needed to find it."""

    law: Any
    fitted: int


def checked(value: Any, n: int) -> Any:
    if value is None:
        raise ValueError(
            f"the conjecture gives no value at n = {n}: it divides by 0, or not exactly"
        )
    if isinstance(value, MPolynomial) and value.degree() > MAX_JOINT_EXPONENT:
        raise ValueError(f"at n = {n} the degree passes {MAX_JOINT_EXPONENT}, which may overflow")
    return value


def searched(values: Mapping[int, Any], most_terms: int = SEARCHED_TERMS) -> dict[int, Any]:
    """Return the first values of a table, as many as a search can afford."""
    if not any(isinstance(value, MPolynomial | Polynomial) for value in values.values()):
        return dict(islice(values.items(), SEARCHED_NUMBERS))
    found, terms = dict[int, Any](), 0
    for n, value in islice(values.items(), SEARCHED_POLYNOMIALS):
        if len(found) < 10 or terms < most_terms:
            found[n], terms = value, terms + len(coefficients(value))
    return found


def _bits(value: Any) -> float:
    """Return about how many bits of luck it would take to predict a value by chance."""
    terms = coefficients(value).values()
    return sum(log2(2 + int(abs(c.numerator()) * c.denominator())) for c in terms) or 1


def is_convincing(
    values: Mapping[int, Any], fitted: int, freedom: int, guessed: Iterable[Any] | None = None
) -> bool:
    """
    A prediction of 0 may only say 0 = 0, and small numbers agree by chance among so many shapes.

    So the predictions must also hold more bits than the choices that were free. If a transform came
    first, the luck lies in the terms that were ``guessed`` after it, and those bits count.
    """
    predicted = [value for n, value in values.items() if n > fitted]
    bits = sum(map(_bits, predicted if guessed is None else guessed))
    return sum(map(bool, predicted)) >= FEWEST_PREDICTIONS and bits >= 2 + 2 * freedom


def gives_all(law: Law, ring: Any, values: Mapping[int, Any], step: int) -> bool:
    """Return whether a law, run from its start, gives each value of a table exactly."""
    last = max(values)
    with suppress(ValueError):  # it may divide by 0, beyond the sizes that were searched
        for n, value in watched(law.values(ring, step), "sizes", len(values)):
            if value != values.get(n, value):
                return False
            if n == last:
                return law.first <= min(values)
    return False
