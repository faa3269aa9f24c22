"""
Laws of the form: the series F satisfies a polynomial equation.

ALGORITHM:

The equation may hold z, F, F(qz), F' and F'', and some known series: e^z, e^((1 - t) z), cos z and
sin z, also at multiples of z. Its unknowns are the coefficients of some *products* of these. Each
power of z gives a linear condition on them, so ``fitting.py`` finds the equation as it would a
recurrence. One that is linear in F is a closed form.

To predict, the equation is solved term by term. After the first few, the term of z^m enters it
first at some z^(m + lag), and there linearly.

EXAMPLES:

In F = 1 + z F^2, the lag is 0, and the Catalan numbers follow with no first term given::

    sage: from sage_sortidx.guessing.equations import *
    sage: terms = [QQ(catalan_number(n)) for n in range(12)]
    sage: law, fitted = next(find_equations(QQ, Series(False, 0), terms, algebraic_shapes(0)))
    sage: law.lag, law.initial, fitted
    (0, (), 4)
"""

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import combinations_with_replacement, count, product
from math import factorial, perm
from typing import Any, NamedTuple

from sage.rings.rational_field import QQ

from .laws import FEWEST_PREDICTIONS, Found, checked, is_convincing, searched
from .relations import Monomial, Relation, exact_quotient
from .series import Series
from .shapes import NUMBER_UNKNOWNS, POLYNOMIAL_UNKNOWNS, STRIDES, Shape, by_unknowns
from .values import StoredValue, from_stored, to_stored, variables_of

#: Where numbers have a hidden symmetry, every other one follows from it, and tests nothing.
SPARE_NUMBERS = 2 * FEWEST_PREDICTIONS
#: The search takes so many terms of the series, and of all its polynomials together.
SEARCHED_INDICES, SEARCHED_TERMS = 60, 2000


class Factor(NamedTuple):
    """
    One series in a product, by its name and a number k.

    "F" is the k-th derivative, and "dilated" is F(q^k z). "cos", "sin" and "exp" are taken at kz,
    but the last at k(1 - t)z if it has a variable.
    """

    name: str
    k: int = 0
    variable: int | None = None

    @property
    def is_known(self) -> bool:
        return self.name not in ("F", "dilated")


F = Factor("F")


class SeriesTerm(NamedTuple):
    """Some factors, times z to the power ``shift``."""

    shift: int
    factors: tuple[Factor, ...]

    @property
    def is_leading(self) -> bool:
        return not all(factor.is_known for factor in self.factors)


def order_of(factors: Iterable[Factor]) -> int:
    """Return the order of the highest derivative."""
    return max((factor.k for factor in factors if factor.name == "F"), default=0)


class Expansion:
    """The coefficients of products, given the first ones of F. The next is a ``trial``; then 0."""

    def __init__(self, ring: Any, known: Iterable[Any]) -> None:
        self._ring, self.known, self._trial = ring, list(known), ring.zero()
        self._final: dict[tuple[tuple[Factor, ...], int], Any] = {}
        self._provisional: dict[tuple[tuple[Factor, ...], int], Any] = {}

    def _of_factor(self, factor: Factor, m: int) -> Any:
        (name, k, variable), ring = factor, self._ring
        if name == "F":
            index, known = m + k, self.known
            term = known[index] if index < len(known) else self._trial * int(index == len(known))
            return perm(index, k) * term
        if name == "dilated":
            return self._of_factor(F, m) * ring.gen(variable) ** (k * m)
        if name == "exp":
            return ring(k if variable is None else k * (1 - ring.gen(variable))) ** m / factorial(m)
        sign = (1, 0, -1, 0)[(m - (name == "sin")) % 4]
        return ring(QQ((sign * k**m, factorial(m))))

    def _of_factors(self, factors: tuple[Factor, ...], m: int) -> Any:
        if m < 0 or not factors:
            return self._ring(int(m == 0))
        cache = self._final if m + order_of(factors) < len(self.known) else self._provisional
        if (factors, m) not in cache:
            if len(factors) == 1:
                cache[factors, m] = self._of_factor(factors[0], m)
            else:
                lasts = ((k, self._of_factors(factors[-1:], k)) for k in range(m + 1))
                parts = (last * self._of_factors(factors[:-1], m - k) for k, last in lasts if last)
                cache[factors, m] = sum(parts, self._ring.zero())
        return cache[factors, m]

    def of_product(self, summand: SeriesTerm, m: int) -> Any:
        return self._of_factors(summand.factors, m - summand.shift)

    def residual(self, equation: dict[SeriesTerm, Any], m: int, trial: int = 0) -> Any:
        """Return the coefficient of z^m in the left side of an equation."""
        self._trial, self._provisional = self._ring(trial), {}
        return sum(c * self.of_product(summand, m) for summand, c in equation.items())

    def solved(self, equation: dict[SeriesTerm, Any], lag: int) -> Any | None:
        """Return the next coefficient of F, if the equation is linear in it."""
        at_zero, at_one = (self.residual(equation, len(self.known) + lag, k) for k in (0, 1))
        return exact_quotient(at_zero, at_zero - at_one)


class SeriesEquation(NamedTuple):
    """An equation for a series, with as many first coefficients as single out its solution."""

    series: Series
    relation: Relation
    lag: int
    initial: tuple[Any, ...]

    @property
    def kind(self) -> str:
        return self.series.kind

    @property
    def first(self) -> int:
        return self.series.first

    def coefficients(self, ring: Any) -> Iterator[Any]:
        expansion, equation = Expansion(ring, self.initial), self.relation.coefficients_at(ring, 0)
        yield from self.initial
        for m in count(len(self.initial)):
            expansion.known.append(
                checked(expansion.solved(equation, self.lag), self.series.size(m))
            )
            yield expansion.known[-1]

    def values(self, ring: Any, step: int) -> Iterator[tuple[int, Any]]:
        terms = (c * _divisor(self.series, m) for m, c in enumerate(self.coefficients(ring)))
        return self.series.by_size(terms, step)

    def to_stored(self) -> tuple[Any, ...]:
        terms = [
            (summand.shift, tuple(map(tuple, summand.factors)), monomial.of_variables, c)
            for (summand, monomial), c in self.relation.terms.items()
        ]
        return tuple(self.series), terms, self.lag, list(map(to_stored, self.initial))

    @staticmethod
    def from_stored(
        ring: Any, series: Any, terms: Any, lag: int, initial: Sequence[StoredValue]
    ) -> "SeriesEquation":
        columns = {
            (SeriesTerm(shift, tuple(map(Factor._make, factors))), Monomial(0, 0, exponents)): c
            for shift, factors, exponents, c in terms
        }
        first = tuple(from_stored(ring, value) for value in initial)
        return SeriesEquation(Series(*series), Relation(columns, 0, 0), lag, first)


def _divisor(series: Series, m: int) -> int:
    return factorial(m) if series.is_exponential else 1


def _solvable(
    ring: Any, series: Series, relation: Relation, known: Sequence[Any]
) -> SeriesEquation | None:
    """Return the equation as a law, if it holds so far and gives the coefficient after these."""
    equation, expansion, m = relation.coefficients_at(ring, 0), Expansion(ring, known), len(known)
    order = order_of(factor for summand in equation for factor in summand.factors)
    # From the lag m - 2*order on, the square of the next coefficient would enter too.
    for lag in range(-order, m - 2 * order):
        if expansion.residual(equation, m + lag) != expansion.residual(equation, m + lag, 1):
            break
    else:
        return None
    if any(expansion.residual(equation, k) for k in range(m + lag)):
        return None

    def follows(index: int) -> bool:
        earlier = Expansion(ring, known[:index])
        at = [earlier.residual(equation, index + lag, trial) for trial in range(5)]
        is_linear = all(at[k] - at[0] == k * (at[1] - at[0]) for k in range(5))
        return is_linear and earlier.solved(equation, lag) == known[index]

    while m > lag + order and m > 0 and follows(m - 1):
        m -= 1
    return SeriesEquation(series, relation, lag, tuple(known[:m]))


def _shapes(
    products: Iterable[Sequence[tuple[Factor, ...]]], top: int, variables: int
) -> list[Shape]:
    """Return the shapes that hold one list of products, times each power of z up to some degree."""
    bare = (
        Shape(tuple((SeriesTerm(shift, some), 0) for shift in range(degree + 1) for some in listed))
        for listed, degree in product(products, range(top + 1))
    )
    return by_unknowns(bare, variables, POLYNOMIAL_UNKNOWNS if variables else NUMBER_UNKNOWNS)


def _monomials(factors: Sequence[Factor], degree: int) -> list[tuple[Factor, ...]]:
    return [some for k in range(degree + 1) for some in combinations_with_replacement(factors, k)]


@lru_cache(maxsize=8)
def algebraic_shapes(variables: int) -> list[Shape]:
    """Return the equations for an ordinary series: in F, or in F and one F(q^k z)."""
    products = [_monomials([F], degree) for degree in (1, 2, 3, 4)]
    for q, k in product(range(variables), STRIDES[:2]):
        products.append(_monomials([F, Factor("dilated", k, q)], 2))
    return _shapes(products, 6 if variables else 20, variables)


@lru_cache(maxsize=8)
def quotient_shapes(variables: int) -> list[Shape]:
    """Return the equations that make F a quotient of two sums of known series."""
    known = [
        [Factor("exp", k, t) for k in range(1, top + 1)]
        for t in (None, *range(variables))
        for top in STRIDES
    ]
    known += [
        [Factor(name, k) for k in range(1, top + 1) for name in ("cos", "sin")] for top in (1, 2)
    ]
    sums = [[(), *((factor,) for factor in some)] for some in [[], *known]]
    return _shapes([[*some, *((F, *one) for one in some)] for some in sums], 2, variables)


@lru_cache(maxsize=8)
def differential_shapes(variables: int, order: int) -> list[Shape]:
    derivatives = [Factor("F", k) for k in range(order + 1)]
    return _shapes(
        [_monomials(derivatives, degree) for degree in range(1, 5 - order)], 3, variables
    )


def find_equations(
    ring: Any, series: Series, terms: Sequence[Any], candidates: Sequence[Shape]
) -> Iterator[Found]:
    """Yield each equation of some shapes that convinces. It is still to be checked."""
    from .fitting import Fitter  # it loads NumPy

    by_size = {series.size(m): term for m, term in enumerate(terms)}
    some = searched(dict(enumerate(terms[:SEARCHED_INDICES])), SEARCHED_TERMS)
    known = [term / _divisor(series, m) for m, term in some.items()]
    order = order_of(
        f for shape in candidates for summand, _ in shape.summands for f in summand.factors
    )
    spare = FEWEST_PREDICTIONS if variables_of(ring) else SPARE_NUMBERS
    if len(known) - order <= spare:
        return
    # The power z^m of an equation holds the coefficients of F up to the index m + order.
    fitter = Fitter(ring, dict(enumerate(known[order:])), spare, Expansion(ring, known).of_product)
    for relation, power in fitter.fits(candidates):
        fitted = series.size(power + order)
        law = _solvable(ring, series, relation, known[: power + order + 1])
        if law and is_convincing(by_size, fitted, len(relation.terms) + len(law.initial)):
            yield Found(law, fitted)
